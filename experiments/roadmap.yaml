# yaml-language-server: $schema=manifest.schema.json
#
# A short tour of road networks: five of the paper's queries in New York City.
# Without the data, a generated road-like graph stands in.
version: 1
limits: {time: 2m, memory: 2GiB}

defaults:
  domain: roadmap
  graph: roadmap/USA-road-d.NY.gr
  instances: {file: roadmap/USA-road-d.NY.test, first: 5}
  # To sweep other values of κ, add them here. Only the new runs are made.
  k: [1, 10, 100, 1000, 10000]
  # These two expand each state up to κ times.
  max_k: {mDijkstra: 10, mA*: 10}
  stand_in: &roads
    name: generated-roads
    generate: {vertices: 100000, seed: 1}

experiments:
  # Arcs cost their length.
  - name: USA-road-d.NY
    variant: dimacs
    coordinates: roadmap/USA-road-d.NY.co
    heuristic: paper
    algorithms: [BELA0, K0, mDijkstra, BELA*, K*, mA*, Eppstein]

  # Every arc costs 1, which leaves no heuristic and makes many walks tie.
  - name: USA-road-d.NY
    variant: unit
    algorithms: [BELA0, K0, mDijkstra, Eppstein]

  # The paper's heuristic is in metres, and arcs in about tenths of a metre.
  # The calibrated one scales it up as far as it stays consistent.
  - name: USA-road-d.NY-calibrated
    variant: dimacs
    coordinates: roadmap/USA-road-d.NY.co
    heuristic: paper
    algorithms:
      - BELA0
      - BELA*
      - {name: BELA* calibrated, algorithm: BELA*, heuristic: calibrated}
    stand_in: {<<: *roads, name: generated-roads-calibrated}
