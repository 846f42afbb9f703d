#!/usr/bin/env python3
"""A small external solver for kspbench: mDijkstra on a DIMACS graph.

usage: solver.py GRAPH VARIANT FROM TO K
"""
import gzip
import heapq
import json
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Iterator

Graph = dict[int, list[tuple[int, int]]]


def read_graph(path: str, unit: bool) -> Graph:
    """Returns each vertex's (head, cost) pairs. Equal lines are one arc."""
    with (gzip.open if path.endswith(".gz") else open)(path, "rt") as lines:
        arcs = {tuple(map(int, line.split()[1:])) for line in lines if line.startswith("a")}
    graph: Graph = defaultdict(list)
    for tail, head, cost in sorted(arcs):
        graph[tail].append((head, 1 if unit else cost))
    return graph


def walks(graph: Graph, source: int, target: int, k: int, expanded: Counter[int]) -> Iterator[tuple[list[int], list[int]]]:
    """Yields the vertices and step costs of the k cheapest walks."""
    visits: list[tuple[int, int, int]] = []  # vertex, cost of the step to it, index of the parent
    queue = [(0, source, 0, -1)]
    found = 0
    while queue and found < k:
        cost, vertex, step, parent = heapq.heappop(queue)
        if vertex == target:
            trail = [(vertex, step, parent)]
            while trail[-1][2] >= 0:
                trail.append(visits[trail[-1][2]])
            trail.reverse()
            found += 1
            yield [v[0] for v in trail], [v[1] for v in trail[1:]]
        elif expanded[vertex] < k:
            expanded[vertex] += 1
            visits.append((vertex, step, parent))
            for head, length in graph[vertex]:
                heapq.heappush(queue, (cost + length, head, length, len(visits) - 1))


def main(path: str, variant: str, source: str, target: str, k: str) -> None:
    graph = read_graph(path, variant == "unit")
    expanded: Counter[int] = Counter()
    start = time.process_time()
    for vertices, steps in walks(graph, int(source), int(target), int(k), expanded):
        print(json.dumps({"cost": sum(steps), "path": vertices, "step_costs": steps}))
    # This line is optional. Without it, kspbench times all its processes, loading included.
    print(json.dumps({"seconds": time.process_time() - start, "expansions": sum(expanded.values())}))


if __name__ == "__main__":
    main(*sys.argv[1:])
