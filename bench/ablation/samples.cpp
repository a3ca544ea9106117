#include "samples.hpp"

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <utility>
#include <variant>

#include <graphopt/cluster_editing.hpp>
#include <graphopt/generators/duplicate_records.hpp>
#include <graphopt/generators/planted_graph.hpp>
#include <graphopt/generators/reweighted_graph.hpp>
#include <graphopt/modularity.hpp>
#include <graphopt/path_cover.hpp>
#include <graphopt/routing_tree.hpp>

#include "files.hpp"
#include "gauntlet/gauntlet.hpp"
#include "gauntlet/graph_kinds.hpp"

namespace bench::ablation {
namespace {

using namespace graphopt;

/// `kernel(edges, options)` is called in place of a public function, since the switch is private.
template <class Graph, class Weights, class Kernel>
sample sample_of(std::string kind, bool maximises, Graph graph, Weights weights_of,
                 const Kernel& kernel) {
  const auto held = std::make_shared<Graph>(std::move(graph));
  return {std::move(kind), maximises, [=](const search_options& options, std::string_view method) {
            const auto weights = weights_of(*held);
            detail::adapted_graph input(*held, weights);
            input.context().switched_off = method;
            auto found = kernel(input, options);
            const seconds taken = std::chrono::steady_clock::now() - input.context().began;
            return trial{static_cast<double>(found.objective),
                         static_cast<double>(found.bound.value_or(0)),
                         found.status == status::optimal, taken.count(), std::move(found.stats)};
          }};
}

const auto own_weights = [](const auto& graph) { return graph.weights(); };
const auto no_weights = [](const auto& /*graph*/) { return unweighted(); };

template <class Request>
auto clustering_kernel(Request request) {
  return [request]<class Weight>(const detail::edge_stream<Weight>& edges,
                                 const search_options& options) {
    if (request.rules.max_cluster_size)
      return detail::editing::kernels<Weight>::search_under_rules(edges, options, request);
    return detail::editing::kernels<Weight>::search(edges, options, request);
  };
}

sample editing(const std::string& kind, generated_graph graph) {
  return sample_of("editing " + kind, false, std::move(graph), no_weights,
                   clustering_kernel(detail::editing::editing_request()));
}

template <class Graph>
sample multicut(const std::string& kind, Graph graph,
                detail::editing::editing_request request = {}) {
  request.objective.non_edge_cost = 0;
  return sample_of("multicut " + kind, false, std::move(graph), own_weights,
                   clustering_kernel(request));
}

sample modularity(const std::string& kind, generated_graph graph) {
  return sample_of("modularity " + kind, true, std::move(graph), own_weights,
                   clustering_kernel(detail::editing::modularity_request()));
}

/// Without ratings it counts the paths.
template <class Graph, class Weight = std::int64_t>
sample paths(const std::string& kind, Graph graph,
             const std::optional<std::vector<Weight>>& ratings = {}) {
  return sample_of((ratings ? "team score " : "fewest paths ") + kind, ratings.has_value(),
                   std::move(graph), no_weights,
                   [ratings](const auto& arcs, const search_options& options) {
                     return detail::cover::kernels<Weight>::search(
                         arcs, ratings, options, proof_effort::affordable, nullptr);
                   });
}

/// Each path costs as much as the dearest arc of the generated graphs.
template <class Graph>
sample priced_paths(const std::string& kind, Graph graph) {
  const std::size_t n = graph.vertex_count();
  const detail::cover::cover_prices prices{std::vector(n, 100.0), std::vector(n, 0.0),
                                           std::vector(n, detail::cover::barred)};
  return sample_of("cheapest paths " + kind, false, std::move(graph), own_weights,
                   [prices](const auto& arcs, const search_options& options) {
                     return detail::cover::kernels<std::int64_t>::search(
                         arcs, prices, options, proof_effort::affordable, nullptr);
                   });
}

template <bool Spanning, class Graph>
sample tree(const std::string& kind, Graph graph) {
  return sample_of(
      (Spanning ? "spanning " : "dominating ") + kind, false, std::move(graph), own_weights,
      []<class Weight>(const detail::edge_stream<Weight>& edges, const search_options& options) {
        return detail::routing::kernels<Weight, Spanning>::search(edges, options,
                                                                  proof_effort::affordable);
      });
}

/// Up to `count` files, evenly spread, from the subfolder `set`. Large ones are left out.
std::vector<io::graph_file> files_of(const file_list& instances, const std::string& set,
                                     std::size_t count) {
  file_list paths;
  for (const auto& path : instances) {
    if (path.parent_path().filename() == set && std::filesystem::file_size(path) < 1'000'000)
      paths.push_back(path);
  }
  std::vector<io::graph_file> files;
  count = std::min(count, paths.size());
  files.reserve(count);
  for (std::size_t i = 0; i < count; ++i)
    files.push_back(read(paths[(2 * i + 1) * paths.size() / (2 * count)]));
  return files;
}

/// Calls `add(name, graph)` for the gauntlet's kinds at each of `sizes`.
template <class Add>
void for_each_kind(const std::vector<std::string>& left_out,
                   const std::vector<std::uint32_t>& sizes, Add add) {
  for (const gauntlet::kind& kind : gauntlet::standard_kinds(left_out)) {
    for (const std::uint32_t size : sizes) {
      if (kind.name != "dense" || size == sizes.front())
        add(kind.name + " " + std::to_string(size), kind.make(size));
    }
  }
}

}  // namespace

std::vector<sample> clustering_samples(const file_list& instances) {
  std::vector<sample> samples;
  for_each_kind({"signed", "heavy-tailed", "components"}, {300, 3000},
                [&](const std::string& name, const generated_graph& graph) {
                  samples.push_back(editing(name, graph));
                  samples.push_back(multicut(name, with_signed_weights(graph, 0.5, 1)));
                  samples.push_back(modularity(name, graph));
                });
  samples.push_back(editing("planted 20000", planted_clusters(20'000, 8, 0.4, 1)));
  samples.push_back(modularity("roads 20000", gauntlet::road_graph(20'000)));
  samples.push_back(multicut("picture 40000", gauntlet::picture_graph(40'000)));
  samples.push_back(multicut("records 20000", duplicate_records(20'000, 1)));
  samples.push_back(multicut("planted, under rules",
                             with_signed_weights(planted_clusters(3000, 8, 0.4, 1), 0.1, 1),
                             {.rules = {.max_cluster_size = 3}}));
  for (const auto& file : files_of(instances, "cluster-heuristic", 6))
    samples.push_back(editing("PACE", file.graph<std::int64_t>()));
  for (const auto& file : files_of(instances, "networks", 4))
    samples.push_back(modularity("networks", file.graph<std::int64_t>()));
  for (const std::string set : {"multicut", "clique-heuristic"}) {
    for (const auto& file : files_of(instances, set, 3))
      samples.push_back(multicut(set, file.graph()));
  }
  return samples;
}

std::vector<sample> path_samples(const file_list& instances) {
  std::vector<sample> samples;
  const auto add = [&](const std::string& name, const generated_graph& graph) {
    const gauntlet::rated_digraph rated(graph);
    samples.push_back(paths(name, rated.arcs, std::optional(rated.ratings)));
    samples.push_back(paths("directed " + name, rated.arcs));
    samples.push_back(paths(name, graph));
    samples.push_back(priced_paths(name, rated.arcs));
  };
  for_each_kind({"signed", "heavy-tailed", "dense"}, {200, 4000}, add);
  add("roads 60000", gauntlet::road_graph(60'000));
  for (const auto& file : files_of(instances, "path-cover", 90)) {
    samples.push_back(paths("contest", file.graph<double, boost::directedS>(),
                            std::optional(std::get<0>(file.ratings))));
  }
  for (const std::string set : {"hamiltonian", "networks"}) {
    for (const auto& file : files_of(instances, set, 12))
      samples.push_back(paths(set, file.graph()));
  }
  return samples;
}

std::vector<sample> routing_samples(const file_list& instances) {
  std::vector<sample> samples;
  const auto add = [&](const std::string& name, const generated_graph& graph) {
    samples.push_back(tree<true>(name, gauntlet::connected_copy(graph)));
    samples.push_back(tree<false>(name, gauntlet::connected_copy(graph)));
  };
  for_each_kind({"signed", "components"}, {300, 2000, 20'000}, add);
  add("roads 40000", gauntlet::road_graph(40'000));
  for (const auto& file : files_of(instances, "dominating-tree", 15))
    samples.push_back(tree<false>("contest", file.graph()));
  for (const auto& file : files_of(instances, "spanning-tree", 8))
    samples.push_back(tree<true>("contest", file.graph()));
  return samples;
}

}  // namespace bench::ablation
