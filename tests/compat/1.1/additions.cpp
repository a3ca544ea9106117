#include <cstddef>
#include <cstdint>
#include <optional>
#include <sstream>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <doctest/doctest.h>

#include <graphopt/generators/component_graph.hpp>
#include <graphopt/generators/duplicate_records.hpp>
#include <graphopt/generators/reweighted_graph.hpp>
#include <graphopt/graphopt.hpp>
#include <graphopt/io/capacities.hpp>
#include <graphopt/io/certificates.hpp>
#include <graphopt/io/cluster_tables.hpp>
#include <graphopt/io/read.hpp>
#include <graphopt/io/wording.hpp>
#include <graphopt/io/write_native.hpp>

#ifdef GRAPHOPT_HAS_GZIP
#include <graphopt/io/gzip.hpp>
#endif
#ifdef GRAPHOPT_HAS_JSON
#include <graphopt/io/node_link.hpp>
#endif

#include "../bowtie.hpp"

namespace additions {

using namespace graphopt;
using compat::vertex;
using vertex_lists = std::vector<std::vector<vertex>>;

static_assert(hashable_or_ordered_vertex<std::string> && capacity_map<int, compat::graph>);
static_assert(writable_vertex_map<std::vector<int>&, compat::graph>);
static_assert(vertex_weight_map<std::vector<double>, compat::graph>);
static_assert(std::is_base_of_v<error, internal_error>);
static_assert(std::is_base_of_v<clustering<vertex>, communities<vertex>>);
static_assert(
    std::is_same_v<modularity_result<compat::graph>, result<communities<vertex>, double>>);
static_assert(minimises(matching_mode::min_cost) && !minimises(matching_mode::max_perfect));
static_assert(proof_step::multiplier_bits == 30 && io::max_unpacked_bytes >= 1U << 30U);

inline std::string stored(const std::string& name) {
  return io::decode(io::load(GRAPHOPT_SOURCE_DIR "/tests/compat/1.1/data/" + name)).text;
}

TEST_CASE("1.1: weights may be left out, and solutions go into maps") {
  const auto g = compat::bowtie();
  CHECK(nearly_equal(1.0, 1.0 + 1e-12));
  CHECK(max_weight_matching(g, default_weights(g)).objective == 9);
  const auto best = exact_matching(g);
  CHECK(proves_optimal(g, best.solution, best.certificate));
  CHECK(evaluate(g, best.solution, {matching_mode::max_weight}) == 9);
  const search_options brief{.iterations = 3};
  for (const auto& found :
       {max_weight_matching(g, brief, {}), improve(g, best.solution, brief, {}),
        approximate_matching(g, brief), greedy_matching(g), exhaustive_matching(g),
        randomized_matching(g, brief), probabilistic_greedy_matching(g, brief, {2}),
        subset_greedy_matching(g, brief, {2})})
    CHECK(found.objective <= 9);
  const auto tree = spanning_routing_tree(g, brief);
  CHECK(evaluate(g, improve(g, tree.solution, brief).solution) == tree.objective);
  CHECK(exact_routing_tree<spanning>(g).objective == 65);
  for (const auto& found :
       {dominating_routing_tree(g), exact_routing_tree(g), local_search_routing_tree(g, brief),
        wong_routing_tree(g), best_of_routing_tree(g, brief, {}), campos_routing_tree(g, brief, {}),
        greedy_add_routing_tree(g, brief, {}), mst_routing_tree(g),
        middle_expansion_routing_tree(g, brief, {}), dominating_set_routing_tree(g)})
    CHECK(found.objective >= 1);

  std::vector<int> map(6);
  put_mates(g, matching<vertex>{{{0, 1}}}, map);
  CHECK(map == std::vector{1, 0, -1, -1, -1, -1});
  put_mates(g, matching<vertex>{}, map, 9);
  CHECK(map == std::vector(6, 9));
  CHECK(put_cluster_labels(g, {{{3, 4, 5}, {0, 1, 2}}}, map) == 2);
  CHECK(map == std::vector{1, 1, 1, 0, 0, 0});
  put_parents(g, routing_tree<vertex>{{2, 3}, {{2, 3}}}, map, 9);
  CHECK(map == std::vector{9, 9, 2, 2, 9, 9});
  put_successors(g, {{{0, 1, 2, 3, 4, 5}}}, map, 9);
  CHECK(map == std::vector{1, 2, 3, 4, 5, 9});
  CHECK(path_cover(g, std::vector(6, 2)).objective == 72);
}

TEST_CASE("1.1: capacities and overlapping paths") {
  const auto g = compat::bowtie();
  const auto w = g.weights();
  const b_matching_result<compat::graph, compat::weight_map> best =
      b_matching(g, w, 2, {}, {matching_mode::max_weight});
  CHECK(best.objective == 19);
  const b_matching_certificate<std::int64_t> proof{best.certificate.duals,
                                                   best.certificate.base_edges};
  CHECK(proves_optimal(g, w, std::vector(6, 2), best.solution, proof));
  validate(g, 2, best.solution);
  CHECK(evaluate(g, w, 2, best.solution, {}) == improve(g, w, 2, best.solution, {}, {}).objective);
  CHECK(max_weight_matching(g, w, {}, {matching_mode::min_cost}).objective == 8);

  using dag = edge_list_graph<int, boost::directedS>;
  const dag cross(5, {{0, 2, 1}, {1, 2, 1}, {2, 3, 1}, {2, 4, 1}});
  const overlapping_cover_result<dag> chains = min_overlapping_path_cover(cross, {});
  const auto& [paths] = chains.solution;
  const overlapping_paths<vertex> copy{paths};
  validate(cross, copy);
  CHECK(copy == chains.solution);
  CHECK(evaluate(cross, copy) == 2);
  CHECK(improve(cross, copy, {}).objective == 2);
  CHECK(proves_optimal(cross, copy, chains.antichain));
}

TEST_CASE("1.1: modularity, rules and certificates") {
  const auto g = compat::bowtie();
  const auto w = g.weights();
  CHECK(modularity_parameters().resolution == 1);
  const auto best = modularity_clustering(g, w, search_options{}, {1.0});
  CHECK(best.solution.clusters == vertex_lists{{0, 1, 2}, {3, 4, 5}});
  CHECK(evaluate(g, w, best.solution, {1.0}) == best.objective);
  CHECK(improve(g, w, best.solution, search_options{}, {1.0}).objective == best.objective);
  CHECK(exact_modularity_clustering(g, w, {}, {1.0}).status == status::optimal);
  for (const auto& found :
       {modularity_clustering(g), exact_modularity_clustering(g), improve(g, best.solution)})
    CHECK(found.objective == evaluate(g, best.solution));

  const clustering_rules<vertex> rules{
      {{2, 3}}, {{0, 1}}, vertices_by_source(g, std::vector{0, 1, 2, 3, 4, 4}), 3};
  CHECK((rules.must_link.size() == 1 && rules.cannot_link[0].second == 1 &&
         rules.sources.size() == 5 && rules.max_cluster_size == 3U));
  const auto ruled = cluster_editing(g, w, rules, {}, {1});
  validate(g, ruled.solution, rules);
  CHECK(improve(g, w, ruled.solution, rules, {}, {1}).objective == ruled.objective);
  CHECK(extend(g, w, ruled.solution, old_clusters::keep, rules, {}, {1}).objective ==
        ruled.objective);
  CHECK(inherited_ids(g, ruled.solution, ruled.solution).front() == std::size_t{0});
  const auto limited = modularity_clustering(g, w, rules, {}, {1.0});
  CHECK(
      nearly_equal(improve(g, w, limited.solution, rules, {}, {1.0}).objective, limited.objective));
  validate(g, extend(g, w, limited.solution, old_clusters::revise, rules, {}, {1.0}).solution,
           rules);

  const certified_clustering<clustering_result<compat::graph, compat::weight_map>> proved =
      certified_cluster_editing(g, w, {}, {1}, rules);
  const clustering_certificate copy{proved.certificate.exponent, proved.certificate.ceiling,
                                    proved.certificate.steps};
  CHECK(copy == proved.certificate);
  CHECK(proved_bound(g, w, copy, {1}, rules) == ruled.objective);
  CHECK(proves_optimal(g, w, ruled.solution, copy, {1}, rules));
  const auto q = certified_modularity_clustering(g, w, {}, {1.0}, rules);
  CHECK(proved_bound(g, w, q.solution, q.certificate, {1.0}, rules) == q.bound);
  CHECK(proves_optimal(g, w, q.solution, q.certificate, {1.0}, rules));
  using enum proof_rule;
  for (const proof_rule rule :
       {merge, pair, repel, distant, partition, cycle, capacity, bound, fix, branch, part, end}) {
    const proof_step step{rule, {1, 2}};
    CHECK((step.rule == rule && step.arguments.size() == 2));
  }
}

TEST_CASE("1.1: the stored certificates and cluster tables are read whole") {
  const auto rewritten = [](const auto& file, auto... kind) {
    std::ostringstream out;
    const auto& [claim, certificate] = file;
    const auto& [bound, is_optimal] = claim;
    io::write_certificate(
        out, certificate,
        io::certificate_claim<std::remove_const_t<decltype(bound)>>{bound, is_optimal}, kind...);
    return out.str();
  };
  const auto keeps = [&](const std::string& name, auto read, auto... kind) {
    CAPTURE(name);
    const auto first = read(stored(name + ".certificate"), kind...);
    CHECK(first.claim.is_optimal);
    CHECK(read(rewritten(first, kind...), kind...).claim == first.claim);
    return first.claim.bound;
  };
  using enum io::clustering_objective;
  CHECK(keeps("editing", io::read_clustering_certificate<std::int64_t>, editing) == 58);
  CHECK(keeps("modularity", io::read_clustering_certificate<double>, modularity) > 0.079);
  CHECK(keeps("perfect", io::read_matching_certificate<double>) == -16.17);
  CHECK(keeps("capacities", io::read_b_matching_certificate<std::int64_t>) == 58);

  const io::vertex_names names = io::read_csv(stored("people.csv")).names;
  CHECK(io::is_cluster_table(stored("people.clusters.csv"), names));
  const auto [groups, ids, warnings] = io::read_cluster_table(stored("people.clusters.csv"), names);
  CHECK(groups == vertex_lists{{*names.find("Ann"), *names.find("Ann, B.")},
                               {*names.find("=Bo"), *names.find("Bo")},
                               {*names.find("Zoë"), *names.find("007")}});
  CHECK((ids == std::vector<std::string>{"1", "2", "3"} && warnings.empty()));
  const std::vector<std::optional<std::size_t>> heirs{2, std::nullopt, 0};
  std::ostringstream out;
  io::write_cluster_table(out, {groups}, io::continued_ids(heirs, ids), names);
  CHECK(io::read_cluster_table(out.str(), names, {}).labels ==
        std::vector<std::string>{"3", "4", "1"});
}

TEST_CASE("1.1: readers, their options, and generators") {
  const io::read_options options{"",      "",   {},    {},   {},    {},    {},   {},      false,
                                 nullptr, true, false, true, false, false, true, nullptr, nullptr};
  CHECK((options.keep_loops && options.bipartite == false && options.comments == true &&
         options.zero_edges == false && !options.labels && options.strict && !options.json_reader &&
         !options.gzip_reader));
  io::graph_file file = io::read_matrix(",x,y\na,1,2\nb,3,4\n", {});
  CHECK((file.first_side == 2 && file.warnings.empty() && file.two_way_edges.empty() &&
         !file.lists_edges_both_ways()));
  CHECK(io::read_adjacency_list("a: b c\n").edge_count() == 2);
  CHECK(io::read_pajek("*Vertices 2\n*Arcs\n1 2 1\n").states_direction);
  CHECK(io::read_gexf("<gexf><graph><nodes><node id='a'/><node id='b'/></nodes><edges><edge "
                      "source='a' target='b'/></edges></graph></gexf>\n")
            .edge_count() == 1);
#ifdef GRAPHOPT_HAS_JSON
  CHECK(
      io::parse_graph(R"({"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2}]})",
                      "g.json", {.json_reader = io::read_node_link})
          .edge_count() == 1);
#endif
#ifdef GRAPHOPT_HAS_GZIP
  CHECK_THROWS_AS(io::gunzip("\x1F\x8B damaged", 100), io::read_error);
  CHECK_THROWS_AS(io::parse_graph("\x1F\x8B damaged", "g.gz", {.gzip_reader = io::gunzip}),
                  io::read_error);
#endif

  file = io::read_csv(stored("whole.csv"));
  CHECK(io::read_capacities(stored("capacities.csv"), file, 1, {})[0] == 2);
  const io::pair_table apart = io::read_pair_table(stored("apart.csv"), file.names, {});
  CHECK((apart.pairs.size() == 2 && apart.warnings.empty()));
  const io::label_table sources = io::read_source_table(stored("sources.csv"), file.names, {});
  CHECK(io::read_sources(stored("sources.csv"), file, {}).groups == sources.groups);
  const communities<vertex> found =
      io::read_native_communities(stored("modularity.native"), file.names);
  std::ostringstream out;
  io::write_native(out, found, file.names);
  CHECK(io::read_native_communities(out.str(), file.names) == found);
  CHECK(io::number_text(1.5) + io::counted(2, "loop") + io::cited("a") == "1.52 loops'a'");

  const generated_graph parts = component_graph(20, 5, 1, 7, {1, 9});
  CHECK(num_edges(with_signed_weights(parts, 0.5, 7)) == num_edges(parts));
  CHECK(num_edges(with_heavy_tailed_weights(parts, 1.5, 7, {1, 100})) == num_edges(parts));
  CHECK(num_vertices(duplicate_records(30, 7)) == 30);
}

}  // namespace additions
