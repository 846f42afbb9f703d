# yaml-language-server: $schema=manifest.schema.json
#
# A short tour of loopless paths, which visit no state twice: five of the paper's
# queries in New York City, and five of its stacks of pancakes. Without the data,
# generated ones stand in.
version: 1
limits: {time: 2m, memory: 2GiB}

defaults:
  problem: loopless
  k: [1, 10, 100, 1000, 10000]

experiments:
  - name: USA-road-d.NY-loopless
    domain: roadmap
    variant: dimacs
    graph: roadmap/USA-road-d.NY.gr
    coordinates: roadmap/USA-road-d.NY.co
    heuristic: paper
    instances: {file: roadmap/USA-road-d.NY.test, first: 5}
    algorithms: [PNC, sBELA0, bBELA0, sBELA*, bBELA*]
    # These two list every walk, and throw away those that loop.
    max_k: {bBELA0: 100, bBELA*: 100}
    stand_in:
      name: generated-roads-loopless
      generate: {vertices: 100000, seed: 1}

  - name: 20pancake-loopless
    domain: pancake
    variant: unit
    instances: {file: pancake/test-20.test, first: 5}
    algorithms: [sBELA*, bBELA*]
    stand_in: {name: generated-20-discs-loopless, size: 20}

  # Yen's algorithm searches the graph again for each step of each path, so it
  # gets a small one.
  - name: generated-town-loopless
    domain: roadmap
    variant: dimacs
    generate: {vertices: 2000, seed: 1}
    instances: {generate: 5, seed: 1}
    algorithms: [PNC, sBELA0, Yen]
    max_k: {Yen: 100}
