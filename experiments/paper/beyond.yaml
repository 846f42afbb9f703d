# yaml-language-server: $schema=../manifest.schema.json
#
# Not in the paper: its road heuristic beside the calibrated one. The paper's is
# in metres, while arcs are in about tenths of a metre; the calibrated one scales
# the distance up as far as it stays consistent on every arc.
#
# The runs that roadmap.yaml also has are made only once.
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
