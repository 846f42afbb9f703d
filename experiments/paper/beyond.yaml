# yaml-language-server: $schema=../manifest.schema.json
#
# Not in the paper: its road heuristic beside the calibrated one, and landmarks.
# The paper's is in metres, while arcs are in about tenths of a metre; the
# calibrated one scales the distance up as far as it stays consistent on every arc.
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
