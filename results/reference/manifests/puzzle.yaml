# yaml-language-server: $schema=manifest.schema.json
#
# The paper's sliding-tile puzzles: 100 8-puzzles, and the 40 easiest of Korf's
# 15-puzzles. The algorithms and their largest κ are those of the published
# results.
version: 1
limits: {time: 10m}

defaults:
  domain: puzzle
  algorithms: [BELA*, K*, mA*]
  k: paper

experiments:
  - name: 8puzzle
    instances: puzzle/9puzzle.test
    limits: {memory: 2GiB}
    max_k: {mDijkstra: 10, mA*: 1000}
    for_each:
      - variant: unit
        algorithms: [BELA0, K0, mDijkstra, BELA*, K*, mA*]
      - variant: heavy-cost

  - name: 15puzzle
    instances: puzzle/16puzzle.test
    limits: {memory: 8GiB}
    for_each:
      - variant: unit
        max_k: {BELA*: 100, K*: 3, mA*: 5}
      - variant: heavy-cost
        max_k: {BELA*: 10, K*: 1, mA*: 3}

# "Sooner" names no margin, so each bound is 1.
claims:
  - text: On the unit 15-puzzle, BELA* finds 100 walks sooner than K* finds 3.
    experiments: 15puzzle
    variant: unit
    metric: runtime
    of: {algorithm: BELA*, k: 100}
    over: {algorithm: K*, k: 3}
    max: 1

  - text: On the unit 15-puzzle, BELA* finds 100 walks sooner than mA* finds 5.
    experiments: 15puzzle
    variant: unit
    metric: runtime
    of: {algorithm: BELA*, k: 100}
    over: {algorithm: mA*, k: 5}
    max: 1
