"""Works out the objective of a driver's answer from the instance alone."""

import itertools
import math
from collections import Counter
from pathlib import Path
from typing import TypedDict

from instance_files import Graph, read_graph, read_rating_matrix

Groups = list[list[int]]


class Tree(TypedDict):
    vertices: list[int]
    edges: Groups


class WrongAnswer(Exception):
    """An answer is no solution, or claims what is not so."""


def expect(condition: bool, otherwise: str) -> None:
    if not condition:
        raise WrongAnswer(otherwise)


def group_of_each_vertex(graph: Graph, groups: Groups) -> dict[int, int]:
    group_of = {v: index for index, group in enumerate(groups) for v in group}
    expect(sum(map(len, groups)) == len(group_of) == graph.size, "a vertex is missing or repeated")
    expect(min(group_of) in (0, 1) and max(group_of) - min(group_of) < graph.size, "an unknown vertex")
    return group_of


def matching(path: Path, pairs: Groups) -> float:
    expect(len(set(itertools.chain(*pairs))) == 2 * len(pairs), "two pairs share a vertex")
    weights: dict[frozenset[int], list[float]] = {frozenset(pair): [] for pair in pairs}
    for u, v, weight in read_graph(path).arcs:
        weights.get(frozenset((u, v)), []).append(weight)
    expect(all(weights.values()), "a pair is no edge")
    return math.fsum(map(max, weights.values()))


def team_score(path: Path, paths: Groups) -> float:
    graph = read_rating_matrix(path)
    group_of_each_vertex(graph, paths)
    steps = {(u, v, 1) for each in paths for u, v in itertools.pairwise(each)}
    expect(steps <= set(graph.arcs), "a step of a path is no arc")
    return sum(len(each) * sum(graph.ratings[v] for v in each) for each in paths)


def weights_of_steps(path: Path, paths: Groups) -> list[list[float]]:
    """Lists the weights of the parallel arcs that each step of the paths could take."""
    graph = read_graph(path)
    group_of_each_vertex(graph, paths)
    weights: dict[tuple[int, int], list[float]] = {step: [] for each in paths for step in itertools.pairwise(each)}
    for u, v, weight in graph.arcs:
        weights.get((u, v), []).append(weight)
        if not graph.is_directed:
            weights.get((v, u), []).append(weight)
    expect(all(weights.values()), "a step of a path is no edge")
    return list(weights.values())


def number_of_paths(path: Path, paths: Groups) -> float:
    weights_of_steps(path, paths)
    return len(paths)


def cost_of_paths(path: Path, paths: Groups) -> float:
    return math.fsum(map(min, weights_of_steps(path, paths)))


def weight_of_paths(path: Path, paths: Groups) -> float:
    return math.fsum(map(max, weights_of_steps(path, paths)))


def editing(path: Path, clusters: Groups, non_edge_cost: int = 1) -> float:
    """It starts from the cost without any edges, and then corrects that for each edge."""
    graph = read_graph(path)
    cluster_of = group_of_each_vertex(graph, clusters)
    cost: float = non_edge_cost * sum(math.comb(len(cluster), 2) for cluster in clusters)
    for u, v, weight in graph.arcs:
        if cluster_of[u] != cluster_of[v]:
            cost += max(weight, 0)
        elif u != v:
            cost += max(-weight, 0) - non_edge_cost
    return cost


def multicut(path: Path, clusters: Groups) -> float:
    return editing(path, clusters, non_edge_cost=0)


def modularity(path: Path, communities: Groups) -> float:
    graph = read_graph(path)
    community_of = group_of_each_vertex(graph, communities)
    total = math.fsum(weight for _, _, weight in graph.arcs)
    inside = 0.0
    volumes = [0.0] * len(communities)
    for u, v, weight in graph.arcs:
        inside += weight if community_of[u] == community_of[v] else 0
        volumes[community_of[u]] += weight
        volumes[community_of[v]] += weight
    return inside / total - math.fsum((volume / (2 * total)) ** 2 for volume in volumes)


def sum_of_distances(graph: Graph, tree: Tree) -> float:
    """It plucks leaf after leaf. A leaf's edge is on each path from what it has gathered."""
    weights = graph.edges()
    neighbours: dict[int, set[int]] = {v: set() for v in tree["vertices"]}
    count = len(neighbours)
    expect(count == len(tree["vertices"]) == len(tree["edges"]) + 1, "a tree needs n - 1 edges")
    for u, v in tree["edges"]:
        expect(frozenset((u, v)) in weights and {u, v} <= neighbours.keys(), "an unknown edge")
        neighbours[u].add(v)
        neighbours[v].add(u)
    gathered = Counter(neighbours.keys())
    terms = []
    leaves = [v for v in neighbours if len(neighbours[v]) == 1]
    for leaf in leaves:
        for stem in neighbours[leaf]:
            terms.append(weights[frozenset((leaf, stem))] * gathered[leaf] * (count - gathered[leaf]))
            gathered[stem] += gathered[leaf]
            neighbours[stem].remove(leaf)
            if len(neighbours[stem]) == 1:
                leaves.append(stem)
    expect(len(terms) == count - 1, "the edges are no tree")
    return math.fsum(terms)


def spanning_tree(path: Path, tree: Tree) -> float:
    graph = read_graph(path)
    group_of_each_vertex(graph, [tree["vertices"]])
    return sum_of_distances(graph, tree)


def dominating_tree(path: Path, tree: Tree) -> float:
    graph = read_graph(path)
    members = set(tree["vertices"])
    near = {end for u, v, _ in graph.arcs if u in members or v in members for end in (u, v)}
    group_of_each_vertex(graph, [list(members | near)])
    return sum_of_distances(graph, tree) / max(math.comb(len(members), 2), 1)
