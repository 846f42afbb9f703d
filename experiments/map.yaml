# yaml-language-server: $schema=manifest.schema.json
#
# A short tour of grid maps: five of the paper's queries on a 512 × 512 map with
# 10% obstacles. Without the data, a generated map of that kind stands in.
version: 1
limits: {time: 2m, memory: 2GiB}

experiments:
  - name: random512-10
    domain: map
    # unit moves in four directions at cost 1, octile in eight at 10 and 14.
    for_each: {variant: [unit, octile]}
    map: map/random512-10-0.map
    instances: {file: map/random512-10-0.test, first: 5}
    algorithms: [BELA0, K0, mDijkstra, BELA*, K*, mA*, Eppstein]
    k: [1, 10, 100, 1000, 10000]
    # These two expand each state up to κ times.
    max_k: {mDijkstra: 10, mA*: 100}
    stand_in:
      name: generated-map
      generate: {size: 512, obstacles: 10, seed: 1}
