// The ways in and out that users of Boost.Graph expect: default weights, ranges, and property maps.

#include <array>
#include <cstddef>
#include <deque>
#include <map>
#include <span>
#include <string>
#include <vector>

#include <boost/graph/reverse_graph.hpp>
#include <boost/graph/subgraph.hpp>
#include <boost/graph/undirected_graph.hpp>
#include <doctest/doctest.h>

#include "every_function.hpp"
#include "support/graph_kinds.hpp"
#include "support/own_graph.hpp"

using namespace graphopt;

namespace {

using int_weight = boost::property<boost::edge_weight_t, int>;

template <class Edge, class Vertices = boost::vecS, class Vertex = boost::no_property>
using undirected = boost::adjacency_list<boost::vecS, Vertices, boost::undirectedS, Vertex, Edge>;

template <class Graph>
void check_default_weights(const Graph& g, int matched, int spanned) {
  const auto best = exact_matching(g);
  CHECK(best.objective == matched);
  CHECK(proves_optimal(g, best.solution, best.certificate));
  CHECK(evaluate(g, best.solution) == matched);
  CHECK(improve(g, best.solution).objective == matched);
  const auto tree = spanning_routing_tree(g);
  CHECK(tree.objective == spanned);
  CHECK(evaluate(g, tree.solution) == spanned);
  CHECK(improve(g, tree.solution, api::brief()).objective == spanned);
}

template <class Graph>
constexpr bool has_unit_weights =
    std::is_same_v<decltype(default_weights(std::declval<Graph>())), unweighted<>>;

}  // namespace

TEST_CASE("matching and routing take the interior edge weight, or else 1") {
  check_default_weights(api::bowtie(), 9, 65);
  const auto weighted = copy_as<undirected<int_weight>>(api::bowtie());
  check_default_weights(weighted, 9, 65);
  check_default_weights(boost::filtered_graph(weighted, boost::keep_all()), 9, 65);
  check_default_weights(copy_as<undirected<support::road>>(api::bowtie()), 3, 29);
}

TEST_CASE("the interior edge weight is found in every kind of graph that has one") {
  using boost::adjacency_matrix, boost::no_property, boost::undirectedS;
  using indexed = boost::property<boost::edge_index_t, int>;
  using indexed_weight = boost::property<boost::edge_index_t, int, int_weight>;
  CHECK(has_unit_weights<undirected<no_property>>);
  CHECK(has_unit_weights<undirected<indexed>>);
  CHECK(has_unit_weights<boost::filtered_graph<undirected<no_property>, boost::keep_all>>);
  CHECK(has_unit_weights<boost::subgraph<undirected<indexed>>>);
  CHECK(has_unit_weights<adjacency_matrix<undirectedS>>);
  CHECK(has_unit_weights<boost::undirected_graph<>>);
  CHECK(has_unit_weights<boost::reverse_graph<undirected<no_property>>>);
  CHECK(has_unit_weights<support::own_graph<int>>);
  CHECK_FALSE(has_unit_weights<undirected<indexed_weight, boost::listS>>);
  CHECK_FALSE(has_unit_weights<boost::subgraph<undirected<indexed_weight>>>);
  CHECK_FALSE(has_unit_weights<adjacency_matrix<undirectedS, no_property, int_weight>>);
  CHECK_FALSE(has_unit_weights<boost::undirected_graph<no_property, int_weight>>);
  CHECK_FALSE(has_unit_weights<boost::reverse_graph<undirected<int_weight>>>);
}

TEST_CASE("each named algorithm gives the same with the default weights as with them spelled out") {
  const auto g = api::bowtie();
  const auto w = g.weights();
  const search_options once{.iterations = 1};
  CHECK(max_weight_matching(g, {}, {matching_mode::min_perfect}).objective == 8);
  CHECK(approximate_matching(g).objective == approximate_matching(g, w).objective);
  CHECK(greedy_matching(g).objective == greedy_matching(g, w).objective);
  CHECK(exhaustive_matching(g).objective == 9);
  CHECK(randomized_matching(g, once).objective == randomized_matching(g, w, once).objective);
  CHECK(probabilistic_greedy_matching(g, once, {1e9}).objective == greedy_matching(g).objective);
  CHECK(subset_greedy_matching(g, once, {1}).objective == greedy_matching(g).objective);
  CHECK(dominating_routing_tree(g).objective == 1);
  CHECK(exact_routing_tree<spanning>(g).objective == 65);
  CHECK(local_search_routing_tree<spanning>(g, once).objective == 65);
  CHECK(wong_routing_tree<spanning>(g).objective == wong_routing_tree<spanning>(g, w).objective);
  CHECK(mst_routing_tree<spanning>(g).objective == mst_routing_tree<spanning>(g, w).objective);
  CHECK(best_of_routing_tree<spanning>(g).objective == 65);
  CHECK(campos_routing_tree<spanning>(g).solution == campos_routing_tree<spanning>(g, w).solution);
  CHECK(greedy_add_routing_tree(g).solution == greedy_add_routing_tree(g, w).solution);
  CHECK(middle_expansion_routing_tree(g).solution == middle_expansion_routing_tree(g, w).solution);
  CHECK(dominating_set_routing_tree(g).solution == dominating_set_routing_tree(g, w).solution);
}

TEST_CASE("a random-access range serves as a vertex map") {
  const auto g = api::bowtie();
  const std::vector ratings(6, 2);
  api::check_vertex_map(g, ratings);
  CHECK(path_cover(g, std::span(ratings)).objective == 72);
  CHECK(path_cover(g, std::deque(6, 2)).objective == 72);
  CHECK(b_matching(g, g.weights(), std::array{2, 2, 2, 0, 0, 0}).objective == 9);
  CHECK(vertices_by_source(g, std::vector<std::string>{"a", "b", "a", "b", "b", "b"}) ==
        std::vector<std::vector<std::uint32_t>>{{0, 2}, {1, 3, 4, 5}});
  CHECK_THROWS_WITH_AS(path_cover(g, std::vector(5, 2)),
                       "a range of size 5 has no place for vertex 5", invalid_input);
  CHECK_FALSE(vertex_weight_map<std::vector<int>, undirected<int_weight, boost::listS>>);
  CHECK_FALSE(edge_weight_map<std::vector<int>, undirected<int_weight>>);
}

TEST_CASE("solutions are written into ranges and pointers") {
  const auto g = api::bowtie();
  std::vector<int> written(6, 9);
  put_mates(g, {{{0, 1}, {4, 3}}}, written);
  CHECK(written == std::vector{1, 0, -1, 4, 3, -1});
  put_mates(g, {{{2, 3}}}, written.data(), 6);
  CHECK(written == std::vector{6, 6, 3, 2, 6, 6});
  std::vector<std::int64_t> wide(6);
  put_mates(g, {}, wide, -1);
  CHECK(wide == std::vector<std::int64_t>(6, -1));
  CHECK(put_cluster_labels(g, {{{3, 4, 5}, {0}, {2, 1}}}, std::span(written)) == 3);
  CHECK(written == std::vector{1, 2, 2, 0, 0, 0});
  CHECK(put_cluster_labels(g, modularity_clustering(g).solution, written) == 2);
  put_successors(g, {{{0, 2, 3}, {1}, {5, 4}}}, written);
  CHECK(written == std::vector{2, -1, 3, -1, -1, 4});
  put_parents(g, routing_tree<std::uint32_t>{{3, 2, 0}, {{0, 2}, {2, 3}}}, written);
  CHECK(written == std::vector{2, -1, 3, 3, -1, -1});
}

TEST_CASE("solutions are written into the property maps of a graph without indices") {
  struct town {
    void* next = nullptr;
    int cluster = -1;
  };
  auto g = copy_as<undirected<int_weight, boost::listS, town>>(api::bowtie());
  const std::vector<void*> towns(vertices(g).first, vertices(g).second);
  std::map<void*, void*> mate;
  put_mates(g, max_weight_matching(g).solution, boost::make_assoc_property_map(mate));
  CHECK(mate.size() == 6);
  CHECK(mate[towns[2]] == (mate[towns[3]] == towns[2] ? towns[3] : nullptr));
  CHECK(mate[towns[0]] == towns[1]);
  put_cluster_labels(g, cluster_editing(g).solution, get(&town::cluster, g));
  CHECK(g[towns[0]].cluster + g[towns[5]].cluster == 1);
  const auto next = get(&town::next, g);
  put_successors(g, {{towns}}, next);
  CHECK(g[towns[2]].next == towns[3]);
  const auto tree = spanning_routing_tree(g).solution;
  put_parents(g, tree, next);
  for (const auto& [parent, child] : tree.edges) CHECK(g[child].next == parent);
}

TEST_CASE("nothing is written for what is no solution, and a short range is refused") {
  const auto g = api::bowtie();
  std::vector<int> written(6, 9);
  CHECK_THROWS_AS(put_mates(g, {{{0, 1}, {1, 2}}}, written), invalid_solution);
  CHECK_THROWS_AS(put_cluster_labels(g, {{{0, 1}}}, written), invalid_solution);
  CHECK_THROWS_AS(put_successors(g, {{{0, 5, 1, 2, 3, 4}}}, written), invalid_solution);
  CHECK_THROWS_AS(put_parents(g, routing_tree<std::uint32_t>{{0}, {}}, written), invalid_solution);
  CHECK(written == std::vector(6, 9));
  CHECK_THROWS_AS(put_mates(g, {}, std::span(written).first(5)), invalid_input);
}
