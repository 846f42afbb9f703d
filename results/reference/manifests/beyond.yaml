# yaml-language-server: $schema=manifest.schema.json
#
# Experiments that are not in the paper: other heuristics on roads, and the kinds
# of K*. The paper's road heuristic is in metres, while arcs are in about tenths of
# a metre; the calibrated one scales the distance up as far as it stays consistent
# on every arc.
#
# The runs that roadmap.yaml and map.yaml also have are made only once.
version: 1
limits: {time: 10m, memory: 2GiB}

experiments:
  - name: USA-road-d.{area}-calibrated
    for_each: {area: [NY, BAY]}
    domain: roadmap
    variant: dimacs
    graph: roadmap/USA-road-d.{area}.gr
    coordinates: roadmap/USA-road-d.{area}.co
    heuristic: paper
    instances: roadmap/USA-road-d.{area}.test
    algorithms:
      - BELA0
      - BELA*
      - {name: BELA* calibrated, algorithm: BELA*, heuristic: calibrated}
      - K*
      - {name: K* calibrated, algorithm: K*, heuristic: calibrated}
    k: [1, 10, 100, 1000, 10000]

  # Landmarks need no coordinates, so unit roads get a heuristic too.
  - name: USA-road-d.{area}-landmarks
    for_each: {area: [NY, BAY], variant: [dimacs, unit]}
    domain: roadmap
    graph: roadmap/USA-road-d.{area}.gr
    heuristic: landmarks
    instances: roadmap/USA-road-d.{area}.test
    algorithms: [BELA0, BELA*, K*]
    k: [1, 10, 100, 1000, 10000]

  # Of the paper's maps, this one has the most obstacles to force detours.
  - name: random512-35-landmarks
    for_each: {variant: [unit, octile]}
    domain: map
    map: map/random512-35-0.map
    instances: map/random512-35-0.test
    algorithms:
      - BELA*
      - {name: BELA* landmarks, algorithm: BELA*, heuristic: landmarks}
      - K*
      - {name: K* landmarks, algorithm: K*, heuristic: landmarks}
    k: [1, 10, 100, 1000, 10000]

  # The kinds of K0 and K* beside BELA. The one named "nearest" is the nearest to
  # the authors': it stores every sidetrack, and stops A* at a threshold.
  - name: USA-road-d.NY-kinds
    domain: roadmap
    variant: dimacs
    graph: roadmap/USA-road-d.NY.gr
    coordinates: roadmap/USA-road-d.NY.co
    heuristic: paper
    instances: roadmap/USA-road-d.NY.test
    algorithms: &blind
      - BELA0
      - K0
      - {name: "K0 {heaps}", algorithm: K0, params: {heaps: [incoming, eager]}}
      - {name: K0 threshold, algorithm: K0, params: {switch: threshold}}
      - {name: K0 nearest, algorithm: K0, params: &nearest {heaps: incoming, switch: threshold}}
    k: &decades {from: 1, to: 10000, times: 10}

  - name: USA-road-d.NY-kinds
    domain: roadmap
    variant: unit
    graph: roadmap/USA-road-d.NY.gr
    instances: roadmap/USA-road-d.NY.test
    algorithms: *blind
    k: *decades

  - name: random512-{obstacles}-{search}-kinds
    for_each:
      - {obstacles: 10, variant: unit, search: blind, algorithms: *blind}
      - {obstacles: 35, variant: octile, search: blind, algorithms: *blind}
      - {obstacles: 10, variant: unit, search: informed}
      - {obstacles: 35, variant: octile, search: informed}
    domain: map
    map: map/random512-{obstacles}-0.map
    instances: map/random512-{obstacles}-0.test
    algorithms:
      - BELA*
      - K*
      - {name: "K* {heaps}", algorithm: K*, params: {heaps: [incoming, eager]}}
      - {name: K* threshold, algorithm: K*, params: {switch: threshold}}
      - &kstar {name: K* nearest, algorithm: K*, params: *nearest}
    k: *decades

  - name: 20pancake-kinds
    domain: pancake
    instances: pancake/test-20.test
    algorithms: [BELA*, mA*, K*, *kstar]
    k: 10

  - name: 15puzzle-kinds
    domain: puzzle
    instances: puzzle/16puzzle.test
    algorithms: [BELA*, K*, *kstar]
    k: [3, 100]
    max_k: {K*: 3, K* nearest: 3}
    limits: {memory: 8GiB}

# The paper's claims about K0 and K*, with the bounds that its own manifests give
# them, against the kind nearest to the authors'.
claims:
  - text: At κ=10,000, the nearest K0 is faster than BELA0 on NY.
    experiments: USA-road-d.NY-kinds
    variant: dimacs
    metric: runtime
    of: {algorithm: K0 nearest, k: 10000}
    over: {algorithm: BELA0, k: 10000}
    max: 1

  - text: At κ=10,000 on NY with unit costs, BELA0 is three to four times faster than the nearest K0.
    experiments: USA-road-d.NY-kinds
    variant: unit
    metric: runtime
    of: {algorithm: K0 nearest, k: 10000}
    over: {algorithm: BELA0, k: 10000}
    min: 2.5
    max: 4.5

  - text: At κ=10,000 on maps, BELA0 is an order of magnitude faster than the nearest K0.
    experiments: [random512-10-blind-kinds, random512-35-blind-kinds]
    metric: runtime
    of: {algorithm: K0 nearest, k: 10000}
    over: {algorithm: BELA0, k: 10000}
    min: 3.16

  - text: At κ=10,000 on maps, BELA* is an order of magnitude faster than the nearest K*.
    experiments: [random512-10-informed-kinds, random512-35-informed-kinds]
    metric: runtime
    of: {algorithm: K* nearest, k: 10000}
    over: {algorithm: BELA*, k: 10000}
    min: 3.16

  - text: On the 20-pancake at κ=10, the nearest K* is slower than mA*.
    experiments: 20pancake-kinds
    metric: runtime
    of: {algorithm: K* nearest, k: 10}
    over: {algorithm: mA*, k: 10}
    min: 1

  - text: On the 20-pancake at κ=10, BELA* is faster than the nearest K*.
    experiments: 20pancake-kinds
    metric: runtime
    of: {algorithm: BELA*, k: 10}
    over: {algorithm: K* nearest, k: 10}
    max: 1

  - text: On the unit 15-puzzle, BELA* finds 100 walks sooner than the nearest K* finds 3.
    experiments: 15puzzle-kinds
    metric: runtime
    of: {algorithm: BELA*, k: 100}
    over: {algorithm: K* nearest, k: 3}
    max: 1
