# yaml-language-server: $schema=manifest.schema.json
#
# A short tour of sliding-tile puzzles: five of the paper's instances of each
# size. Without the data, generated 8-puzzles stand in.
version: 1
limits: {time: 2m, memory: 2GiB}

defaults:
  domain: puzzle
  k: [1, 10, 100, 1000, 10000]

experiments:
  - name: 8puzzle
    # A move costs 1 in unit, and the number on the tile in heavy-cost.
    for_each: {variant: [unit, heavy-cost]}
    instances: {file: puzzle/9puzzle.test, first: 5}
    algorithms: [BELA0, K0, mDijkstra, BELA*, K*, mA*]
    # These two expand each state up to κ times.
    max_k: {mDijkstra: 10, mA*: 1000}
    stand_in: {name: generated-8-tiles, size: 8}

  - name: 15puzzle
    variant: unit
    instances: {file: puzzle/16puzzle.test, first: 5}
    algorithms: [BELA*, K*, mA*]
    max_k: {BELA*: 100, K*: 10, mA*: 10}
    # The paper's 15-puzzles were picked for being easy. A random one would not
    # fit in memory, so other 8-puzzles stand in.
    stand_in:
      name: generated-8-tiles-seed-2
      size: 8
      instances: {generate: 5, seed: 2}
