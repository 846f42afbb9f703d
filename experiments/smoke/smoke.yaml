# yaml-language-server: $schema=../manifest.schema.json
#
# Every domain, variant and algorithm on tiny generated instances. It takes
# seconds, and shows that everything works; its times mean nothing.
version: 1
limits: {time: 1m, memory: 512MiB}

defaults:
  instances: {generate: 2, seed: 1}
  algorithms: [BELA0, K0, mDijkstra, BELA*, K*, mA*]
  k: [1, 20]

experiments:
  - name: smoke-roads
    domain: roadmap
    generate: {vertices: 1000, seed: 1}
    for_each:
      - variant: dimacs
        algorithms: [BELA0, K0, mDijkstra, BELA*, K*, mA*, Eppstein]
      - variant: unit
        algorithms: [BELA0, K0, mDijkstra, Eppstein]

  - name: smoke-map
    domain: map
    for_each: {variant: [unit, octile]}
    generate: {size: 24, obstacles: 10, seed: 1}
    algorithms: [BELA0, K0, mDijkstra, BELA*, K*, mA*, Eppstein]

  - name: smoke-landmarks
    for_each:
      - {domain: roadmap, variant: unit, generate: {vertices: 1000, seed: 1}}
      - {domain: map, variant: octile, generate: {size: 24, obstacles: 10, seed: 1}}
    heuristic: landmarks
    algorithms: [BELA0, BELA*, K*, mA*]

  - name: smoke-graph
    domain: graph
    for_each: {variant: [weighted, unit]}
    generate: {side: 12, seed: 1}
    heuristic: landmarks
    algorithms: [BELA0, BELA*, K*, Eppstein]

  - name: smoke-pancake
    domain: pancake
    for_each: {variant: [unit, heavy-cost]}
    size: 6

  - name: smoke-puzzle
    domain: puzzle
    for_each: {variant: [unit, heavy-cost]}
    size: 8
    # At κ=20 this one would expand millions of states.
    max_k: {mDijkstra: 1}

  - name: smoke-loopless
    problem: loopless
    for_each:
      - {domain: roadmap, variant: dimacs, generate: {vertices: 1000, seed: 1}}
      - {domain: pancake, variant: unit, size: 6, algorithms: [sBELA*, bBELA*]}
    algorithms: [PNC, sBELA0, bBELA0, sBELA*, bBELA*, Yen]

claims:
  # Expansions are the same on every machine, so the verdict is too.
  - text: On a map, the heuristic saves BELA expansions.
    experiments: smoke-map
    metric: expansions
    of: {algorithm: BELA*, k: 20}
    over: {algorithm: BELA0, k: 20}
    max: 0.99

  - text: For 20 loopless paths, PNC expands fewer states than Yen's algorithm.
    experiments: smoke-loopless
    variant: dimacs
    metric: expansions
    of: {algorithm: PNC, k: 20}
    over: {algorithm: Yen, k: 20}
    max: 0.99
