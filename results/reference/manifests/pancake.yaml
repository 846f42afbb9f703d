# yaml-language-server: $schema=manifest.schema.json
#
# The paper's pancake puzzles: 100 stacks each of 10, 20, 30 and 40 discs. The
# algorithms and their largest κ are those of the published results.
version: 1
# Eight runs fit in 32 GB, except on the two largest sizes.
limits: {time: 10m, memory: 3500MiB}

defaults:
  name: "{discs}pancake"
  domain: pancake
  instances: pancake/test-{discs}.test
  k: paper

experiments:
  - variant: unit
    algorithms: [BELA*, K*, mA*]
    for_each:
      - discs: 10
        algorithms: [BELA0, K0, mDijkstra]
        max_k: {BELA0: 10, K0: 5, mDijkstra: 5}
      - discs: 20
        max_k: {BELA*: 1000, K*: 10, mA*: 1000}
      - discs: 30
        max_k: {BELA*: 900, K*: 1, mA*: 600}
        limits: {memory: 8GiB}
      - discs: 40
        max_k: {BELA*: 40, K*: 1, mA*: 20}
        limits: {memory: 8GiB}

  - variant: heavy-cost
    for_each: {discs: 10}
    algorithms: [BELA0, K0, mDijkstra, BELA*, K*, mA*]
    max_k: {BELA0: 10, K0: 5, mDijkstra: 2, BELA*: 100, K*: 20, mA*: 20}

# The paper ranks the three informed searches. A ranking names no margin, so
# each bound is 1.
claims:
  - text: On the 20-pancake at κ=10, K* is the slowest, being slower than mA*.
    experiments: 20pancake
    metric: runtime
    of: {algorithm: K*, k: 10}
    over: {algorithm: mA*, k: 10}
    min: 1

  - text: On the 20-pancake at κ=10, BELA* is the fastest, being faster than mA*.
    experiments: 20pancake
    metric: runtime
    of: {algorithm: BELA*, k: 10}
    over: {algorithm: mA*, k: 10}
    max: 1

  - text: On the 20-pancake at κ=10, BELA* is faster than K*.
    experiments: 20pancake
    metric: runtime
    of: {algorithm: BELA*, k: 10}
    over: {algorithm: K*, k: 10}
    max: 1
