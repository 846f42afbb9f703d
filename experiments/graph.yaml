# yaml-language-server: $schema=manifest.schema.json
#
# A short tour of edge lists, on the streets of a generated town. To measure a
# graph of your own, put "edges: FILE" in place of generate.
version: 1
limits: {time: 2m, memory: 2GiB}

experiments:
  - name: generated-streets
    domain: graph
    # weighted takes the lengths in the file, and unit counts the edges.
    for_each: {variant: [weighted, unit]}
    generate: {side: 200, seed: 1}
    heuristic: landmarks
    instances: {generate: 5}
    algorithms: [BELA0, K0, BELA*, K*, Eppstein]
    k: [1, 100, 10000]
