# yaml-language-server: $schema=manifest.schema.json
#
# The paper's grid maps: six random 512 × 512 maps with 10% to 35% obstacles,
# 100 queries each. The algorithms and their largest κ are those of the
# published results.
version: 1
# Eight runs fit in 32 GB.
limits: {time: 10m, memory: 3500MiB}

defaults:
  name: random512-{obstacles}
  domain: map
  map: map/random512-{obstacles}-0.map
  rules: paper
  instances: map/random512-{obstacles}-0.test
  algorithms: [BELA0, K0, mDijkstra, BELA*, K*, mA*]
  k: paper

experiments:
  - variant: unit
    for_each: &maps {obstacles: [10, 15, 20, 25, 30, 35]}
    max_k: {mDijkstra: 100, mA*: 500}

  - variant: octile
    for_each: *maps
    max_k: {mDijkstra: 100, mA*: 100}

# Each bound comes from the paper's wording, not from a measurement of ours.
claims:
  # The mean must round to 1, which allows an odd instance a second centroid.
  - text: On an octile map, one centroid gives BELA0 all of 10,000 walks.
    experiments: &all [random512-10, random512-15, random512-20, random512-25, random512-30, random512-35]
    variant: octile
    metric: centroids
    of: {algorithm: BELA0, k: 10000}
    max: 1.49

  # "An order of magnitude" is a ratio that rounds to at least 10 on a
  # logarithmic scale: the square user of 10 or more.
  - text: At κ=10,000 on maps, BELA0 is an order of magnitude faster than K0.
    experiments: *all
    metric: runtime
    of: {algorithm: K0, k: 10000}
    over: {algorithm: BELA0, k: 10000}
    min: 3.16

  # The square user of 10, as above.
  - text: At κ=10,000 on maps, BELA* is an order of magnitude faster than K*.
    experiments: *all
    metric: runtime
    of: {algorithm: K*, k: 10000}
    over: {algorithm: BELA*, k: 10000}
    min: 3.16

  # "Mostly" is more than half of the sets, in both variants; no margin.
  - text: For a single walk on maps, mDijkstra is mostly faster than BELA0.
    experiments: *all
    metric: runtime
    of: {algorithm: mDijkstra, k: 1}
    over: {algorithm: BELA0, k: 1}
    max: 1
    most: true

  # "Small" is read as 5, as on roads.
  - text: On maps, mDijkstra is slower than BELA0 by κ=5.
    experiments: *all
    metric: runtime
    of: {algorithm: mDijkstra, k: 5}
    over: {algorithm: BELA0, k: 5}
    min: 1
