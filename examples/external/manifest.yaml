# yaml-language-server: $schema=../../experiments/manifest.schema.json
#
# Measures solver.py beside two built-in algorithms:
#   kspbench run examples/external/manifest.yaml --out results/external
version: 1
limits: {time: 1m, memory: 1GiB}
experiments:
  - name: generated-roads
    domain: roadmap
    variant: dimacs
    generate: {vertices: 2000, seed: 1}
    instances: {generate: 3, seed: 1}
    k: [1, 3, 10]
    algorithms:
      - BELA0
      - mDijkstra
      - name: Python
        command: [python3, solver.py, "{graph}", "{variant}", "{from}", "{to}", "{k}"]
