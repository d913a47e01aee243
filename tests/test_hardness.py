from itertools import combinations

import networkx as nx
import pytest

import mps_nb as m
from mps_nb.hardness import DensestSubgraph, basic_words

GRAPHS = [g for g in nx.graph_atlas_g()[1:19] if g.size() <= 4]


@pytest.mark.parametrize("graph", GRAPHS, ids=lambda graph: graph.name)
def test_both_claims_and_lemma_7_1(graph):
    for k in range(1, len(graph) + 1):
        reduction = DensestSubgraph(graph, k)
        edges = {frozenset(S): graph.subgraph(S).size() for S in combinations(graph, k)}
        values = {w: sum(x[0] == "edge" for x in w) for w in basic_words(reduction)}
        assert all(edges[reduction.to_vertices(w)] >= value - 1 for w, value in values.items())
        for S, count in edges.items():
            word = reduction.to_word(S)
            assert not reduction.system.continuations(word)
            assert sum(x[0] == "edge" for x in word) >= count
        assert max(edges.values()) <= max(values.values()) <= max(edges.values()) + 1


@pytest.mark.parametrize(
    "graph, k, message",
    [
        ([(1, 1)], 1, "different"),
        ([(1, 2)], 3, "only 2"),
        ([(1, 2)], 0, "at least 1"),
        (nx.DiGraph([(1, 2)]), 1, "undirected"),
    ],
)
def test_refusals(graph, k, message):
    with pytest.raises(m.MPSError, match=message):
        DensestSubgraph(graph, k)
