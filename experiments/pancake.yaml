# yaml-language-server: $schema=manifest.schema.json
#
# A short tour of the pancake puzzle: five of the paper's stacks of each size.
# Without the data, generated stacks stand in.
version: 1
limits: {time: 2m, memory: 2GiB}

defaults:
  domain: pancake
  k: [1, 10, 100, 1000, 10000]

experiments:
  # Every flip costs 1.
  - name: 20pancake
    variant: unit
    instances: {file: pancake/test-20.test, first: 5}
    algorithms: [BELA*, K*, mA*]
    max_k: {K*: 10, mA*: 1000}
    stand_in: {name: generated-20-discs, size: 20}

  # A flip costs the number on the disc that it brings to the top.
  - name: 10pancake
    variant: heavy-cost
    instances: {file: pancake/test-10.test, first: 5}
    algorithms: [BELA*, K*, mA*]
    max_k: {BELA*: 100, K*: 10, mA*: 10}
    stand_in: {name: generated-10-discs, size: 10}

  # The blind searches visit nearly every stack: 3.6 million with the paper's
  # ten discs. Eight discs keep them short.
  - name: generated-8-discs
    for_each: {variant: [unit, heavy-cost]}
    size: 8
    instances: {generate: 5, seed: 1}
    algorithms: [BELA0, K0, mDijkstra]
    max_k: {mDijkstra: 10}
