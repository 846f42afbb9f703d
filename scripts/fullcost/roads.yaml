# yaml-language-server: $schema=../../experiments/manifest.schema.json
#
# Generated graphs of the sizes of FLA, E and the full USA, on which fullcost
# learns what an expansion costs at that size. The values of κ have about the
# mean of the paper's. This needs 4 GB of disk.
version: 1
limits: {time: 10m, memory: 3500MiB}

defaults:
  name: generated-{vertices}
  domain: roadmap
  generate: {vertices: "{vertices}"}
  instances: {generate: 5}
  k: [1, 10, 5000]
  max_k: {mDijkstra: 10, mA*: 10}

experiments:
  - variant: dimacs
    heuristic: paper
    algorithms: [BELA0, K0, mDijkstra, BELA*, K*, mA*]
    for_each:
      - vertices: 1000000
      - vertices: 3600000
      - {vertices: 24000000, algorithms: [BELA0, K0, BELA*, K*]}

  - variant: unit
    algorithms: [BELA0, K0, mDijkstra]
    for_each: {vertices: [1000000, 3600000]}
