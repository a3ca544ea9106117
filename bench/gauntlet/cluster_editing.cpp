// Three tables, one for each use of the clustering solver: `cluster-editing` ignores the weights,
// `multicut` makes them signed, and `modularity` takes them as they are.

#include <functional>
#include <memory>

#include <graphopt/cluster_editing.hpp>
#include <graphopt/generators/duplicate_records.hpp>
#include <graphopt/generators/planted_graph.hpp>
#include <graphopt/generators/reweighted_graph.hpp>
#include <graphopt/generators/spatial_graph.hpp>
#include <graphopt/modularity.hpp>

#include "clustering_baselines.hpp"
#include "gauntlet.hpp"
#include "graph_kinds.hpp"

namespace bench::gauntlet {
namespace {

using namespace graphopt;

std::vector<baseline> textbook_methods(
    pair_gains objective, const std::function<double(clustering<std::uint32_t>)>& score) {
  const auto gains = std::make_shared<pair_gains>(std::move(objective));
  const auto scored = [score](const cluster_labels& label) {
    return score({detail::group_by_label(label)});
  };
  return {{"contraction", [=](const auto&) { return scored(contract_greedily(*gains)); }},
          {"louvain", [=](const auto& options) { return scored(louvain(*gains, options)); }, true},
          {"annealing", [=](const auto& options) { return scored(anneal(*gains, options)); }}};
}

contest prepare_editing(const generated_graph& graph) {
  return {goal::minimise,
          [&graph](const search_options& options) {
            return answer_of(cluster_editing(graph, options));
          },
          textbook_methods(pair_gains::for_editing(graph, false, 1),
                           [&graph](const clustering<std::uint32_t>& found) {
                             return static_cast<double>(evaluate(graph, found));
                           })};
}

contest prepare_multicut(const generated_graph& graph) {
  const auto ours = [&graph](const search_options& options) {
    return answer_of(cluster_editing(graph, graph.weights(), options, {0}));
  };
  return {
      goal::minimise, ours,
      textbook_methods(pair_gains::for_editing(graph, true, 0),
                       [&graph](const clustering<std::uint32_t>& found) {
                         return static_cast<double>(evaluate(graph, graph.weights(), found, {0}));
                       })};
}

contest prepare_modularity(const generated_graph& graph) {
  const auto ours = [&graph](const search_options& options) {
    return answer_of(modularity_clustering(graph, graph.weights(), options));
  };
  return {goal::maximise, ours,
          textbook_methods(pair_gains::for_modularity(graph), [&graph](
                                                                  clustering<std::uint32_t> found) {
            return evaluate(graph, graph.weights(), communities<std::uint32_t>{std::move(found)});
          })};
}

/// Adds random graphs between the sparse and the dense ones, where plain annealing is strongest.
std::vector<kind> clustering_kinds(const std::vector<std::string>& left_out) {
  std::vector<kind> kinds = standard_kinds(left_out);
  kinds.push_back(
      {"degree-20",
       [](std::uint32_t n) { return random_graph_with_edges(n, std::uint64_t{10} * n, 1); },
       {1000, 10'000, 100'000}});
  return kinds;
}

std::vector<kind> unsigned_kinds(const std::vector<std::string>& left_out) {
  std::vector<kind> kinds = clustering_kinds(left_out);
  kinds.push_back({"planted", [](std::uint32_t n) { return planted_clusters(n, 8, 0.4, 1); }});
  kinds.push_back(
      {"neighbours", [](std::uint32_t n) { return neighbour_graph(n); }, {1000, 10'000, 100'000}});
  return kinds;
}

std::vector<kind> signed_kinds() {
  std::vector<kind> kinds = clustering_kinds({"signed"});
  for (kind& each : kinds) {
    each.make = [make = each.make](std::uint32_t n) {
      return with_signed_weights(make(n), 0.5, 1);
    };
  }
  kinds.push_back({"records", [](std::uint32_t n) { return duplicate_records(n, 1); }});
  kinds.push_back({"picture", [](std::uint32_t n) { return picture_graph(n); }});
  return kinds;
}

}  // namespace

void add_cluster_editing() {
  add_table("cluster-editing", unsigned_kinds({"signed", "heavy-tailed"}), prepare_editing);
  add_table("multicut", signed_kinds(), prepare_multicut);
  add_table("modularity", unsigned_kinds({"signed"}), prepare_modularity);
}

}  // namespace bench::gauntlet
