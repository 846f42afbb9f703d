version: 1
defaults:
  algorithms:
    - BELA*
    - K*
    - {name: "Mine {trust}%", algorithm: Mine, params: {trust: [50, 100]}}
  k: {from: 1, to: 100, times: 10}

experiments:
  - {name: towers, domain: hanoi, discs: 7, instances: {generate: 3}}
  - {name: grid, domain: map, generate: {size: 48}, instances: {generate: 3}}

claims:
  - text: With the whole heuristic, Mine queues fewer nodes than with half of it.
    experiments: grid
    metric: queued
    of: {algorithm: Mine 100%, k: 100}
    over: {algorithm: Mine 50%, k: 100}
    max: 1
