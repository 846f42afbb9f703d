# yaml-language-server: $schema=manifest.schema.json
#
# The sets and values of κ for which Linares López and Herman have published costs
# of loopless paths, with "Finding Simple Shortest-Paths via Centroids" (2026). The
# instances are those of the paper on walks, so `kspbench data fetch` has them.
#
#   kspbench run experiments/loopless --out results/loopless
version: 1
limits: {time: 10m, memory: 3500MiB}

defaults:
  problem: loopless
  variant: unit
  k: [1, 5, {from: 10, to: 100, step: 10}]

experiments:
  - name: USA-road-d.{area}-loopless
    # The authors' results for bBELA0 end at these κ.
    for_each:
      - {area: NY, max_k: {bBELA0: 500, bBELA*: 500}}
      - {area: BAY, max_k: {bBELA0: 60, bBELA*: 60}}
    domain: roadmap
    variant: dimacs
    graph: roadmap/USA-road-d.{area}.gr
    coordinates: roadmap/USA-road-d.{area}.co
    heuristic: paper
    instances: roadmap/USA-road-d.{area}.test
    # On some of these queries bBELA throws away ever more walks for each path, and takes minutes.
    limits: {time: 1m}
    algorithms: &stored [PNC, sBELA0, bBELA0, sBELA*, bBELA*]
    k: &thousand [1, 5, {from: 10, to: 100, step: 10}, {from: 200, to: 1000, step: 100}]

  - name: random512-35-loopless
    domain: map
    map: map/random512-35-0.map
    rules: paper
    instances: map/random512-35-0.test
    algorithms: *stored
    k: *thousand

  - name: 10pancake-loopless
    domain: pancake
    instances: pancake/test-10.test
    algorithms: [sBELA0, bBELA0, sBELA*, bBELA*]

  - name: 20pancake-loopless
    domain: pancake
    instances: pancake/test-20.test
    algorithms: [sBELA*, bBELA*]
    k: *thousand

  - name: 8puzzle-loopless
    domain: puzzle
    instances: puzzle/9puzzle.test
    algorithms: [sBELA0, bBELA0, sBELA*, bBELA*]

  - name: 15puzzle-loopless
    domain: puzzle
    instances: puzzle/16puzzle.test
    algorithms: [sBELA*, bBELA*]
    limits: {memory: 8GiB}
