# yaml-language-server: $schema=manifest.schema.json
#
# The paper's road networks: twelve graphs of the 9th DIMACS Challenge, 100
# queries each. The algorithms and their largest κ are those of the published
# results.
version: 1
# Eight runs fit in 32 GB.
limits: {time: 10m, memory: 3500MiB}

defaults:
  name: USA-road-d.{area}
  domain: roadmap
  graph: roadmap/USA-road-d.{area}.gr
  instances: roadmap/USA-road-d.{area}.test
  k: paper
  max_k: {mDijkstra: 10, mA*: 10}

experiments:
  - variant: dimacs
    coordinates: roadmap/USA-road-d.{area}.co
    heuristic: paper
    algorithms: [BELA0, K0, mDijkstra, BELA*, K*, mA*]
    for_each:
      - {area: NY, limits: &small {memory: 2GiB}}
      # No results of K* are published for BAY and LKS.
      - {area: BAY, limits: *small, algorithms: &no-kstar [BELA0, K0, mDijkstra, BELA*, mA*]}
      - {area: COL, limits: *small}
      - {area: FLA}
      - {area: NW}
      - {area: NE}
      - {area: CAL}
      - {area: LKS, algorithms: *no-kstar}
      - {area: E}
      # None of mDijkstra and mA* are published for the three largest graphs.
      - {area: W, algorithms: &no-m [BELA0, K0, BELA*, K*]}
      - {area: CTR, algorithms: *no-m}
      - {area: USA, algorithms: *no-m}

  - variant: unit
    algorithms: [BELA0, K0, mDijkstra]
    for_each:
      - {area: NY, limits: *small}
      - {area: BAY, limits: *small}
      - {area: COL, limits: *small}
      - {area: FLA}
      - {area: NW}
      - {area: NE}
      - {area: CAL}
      - {area: LKS}
      - {area: E}

# Each bound comes from the paper's wording, not from a measurement of ours.
claims:
  # "About" a count is read as within 20% of it. The count depends on the order
  # of tied centroids, which the paper leaves open.
  - text: For 10,000 walks on NY with its own costs, BELA0 needs about 1,800 centroids.
    experiments: USA-road-d.NY
    variant: dimacs
    metric: centroids
    of: {algorithm: BELA0, k: 10000}
    min: 1440
    max: 2160

  # Within 20%, as above.
  - text: For 10,000 walks on NY with unit costs, BELA0 needs about 15 centroids.
    experiments: USA-road-d.NY
    variant: unit
    metric: centroids
    of: {algorithm: BELA0, k: 10000}
    min: 12
    max: 18

  # A saving is "about 10%" if it rounds to that in tens: from 5% to 15%.
  - text: With the paper's road heuristic, BELA* expands about 10% fewer states than BELA0.
    experiments:
      [USA-road-d.NY, USA-road-d.BAY, USA-road-d.COL, USA-road-d.FLA, USA-road-d.NW, USA-road-d.NE,
       USA-road-d.CAL, USA-road-d.LKS, USA-road-d.E, USA-road-d.W, USA-road-d.CTR, USA-road-d.USA]
    variant: dimacs
    metric: expansions
    of: {algorithm: BELA*, k: 10000}
    over: {algorithm: BELA0, k: 10000}
    min: 0.85
    max: 0.95

  # "Faster" and "slower" name no margin, so the bound is 1.
  - text: At κ=10,000, K0 is faster than BELA0 on the two smallest road graphs.
    experiments: [USA-road-d.NY, USA-road-d.BAY]
    variant: dimacs
    metric: runtime
    of: {algorithm: K0, k: 10000}
    over: {algorithm: BELA0, k: 10000}
    max: 1

  # No margin, as above.
  - text: At κ=10,000, K0 is slower than BELA0 on the ten larger road graphs.
    experiments:
      [USA-road-d.COL, USA-road-d.FLA, USA-road-d.NW, USA-road-d.NE, USA-road-d.CAL,
       USA-road-d.LKS, USA-road-d.E, USA-road-d.W, USA-road-d.CTR, USA-road-d.USA]
    variant: dimacs
    metric: runtime
    of: {algorithm: K0, k: 10000}
    over: {algorithm: BELA0, k: 10000}
    min: 1

  # Any ratio that rounds to 3 or to 4.
  - text: At κ=10,000 on roads with unit costs, BELA0 is three to four times faster than K0.
    experiments: &nine
      [USA-road-d.NY, USA-road-d.BAY, USA-road-d.COL, USA-road-d.FLA, USA-road-d.NW,
       USA-road-d.NE, USA-road-d.CAL, USA-road-d.LKS, USA-road-d.E]
    variant: unit
    metric: runtime
    of: {algorithm: K0, k: 10000}
    over: {algorithm: BELA0, k: 10000}
    min: 2.5
    max: 4.5

  # "Mostly" is more than half of the sets, in both variants; no margin.
  - text: For a single walk on roads, mDijkstra is mostly faster than BELA0.
    experiments: *nine
    metric: runtime
    of: {algorithm: mDijkstra, k: 1}
    over: {algorithm: BELA0, k: 1}
    max: 1
    most: true

  # "Small" is read as 5, half of the largest κ at which mDijkstra is run here.
  - text: On roads, mDijkstra is slower than BELA0 by κ=5.
    experiments: *nine
    metric: runtime
    of: {algorithm: mDijkstra, k: 5}
    over: {algorithm: BELA0, k: 5}
    min: 1
