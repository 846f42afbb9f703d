# yaml-language-server: $schema=../../experiments/manifest.schema.json
#
# Generated graphs of the sizes of FLA, E and the full USA, on which fullcost
# learns what an expansion costs at that size. For separate runs add --k 1,10,5000,
# which have about the mean of the paper's values. This needs 4 GB of disk.
version: 1
limits: {time: 10m, memory: 3500MiB}

defaults:
  name: generated-{vertices}
  domain: roadmap
  generate: {vertices: "{vertices}"}
  instances: {generate: 3}
  k: paper

experiments:
  - variant: dimacs
    heuristic: paper
    algorithms: [BELA0, K0, BELA*, K*]
    for_each: {vertices: [1000000, 3600000, 24000000]}

  - variant: unit
    algorithms: [BELA0, K0]
    for_each: {vertices: [1000000, 3600000]}

  # These are never swept in one pass, and two values of κ are enough to price them.
  - name: generated-{vertices}-repeating
    heuristic: paper
    k: [1, 10]
    for_each:
      - {vertices: 1000000, variant: dimacs, algorithms: [mDijkstra, mA*]}
      - {vertices: 3600000, variant: dimacs, algorithms: [mDijkstra, mA*]}
      - {vertices: 1000000, variant: unit, algorithms: [mDijkstra]}
      - {vertices: 3600000, variant: unit, algorithms: [mDijkstra]}
