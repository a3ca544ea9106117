#pragma once

// The clustering driver with rules, a certificate or a table of clusters.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <sstream>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include <boost/pending/disjoint_sets.hpp>

#include <graphopt/cluster_editing/certified.hpp>

#include "certificates.hpp"
#include "clustering_inputs.hpp"

namespace cli {

/// `Task` is as for `job::carry_out`, with `weights` and a type `solution` too. `Parameters` are
/// those of editing or of modularity.
template <class Task, class Parameters>
class ruled_clustering {
 public:
  ruled_clustering(job& current, const Task& task, Parameters parameters, clustering_inputs inputs)
      : job_(&current), task_(&task), parameters_(parameters), inputs_(std::move(inputs)) {}

  void carry_out() {
    const settings& chosen = job_->chosen();
    outcome found;
    if (!chosen.verify.empty()) {
      found = verify();
    } else if (!chosen.start.empty()) {
      const solution start = given();
      job_->timed([&](const auto& options) { found = search_from(start, options); });
    } else if (!chosen.certificate.empty()) {
      output file(chosen.certificate);
      graphopt::certified_clustering<outcome> proved;
      job_->timed([&](const auto& options) { proved = prove(options); });
      save_certificate(file, proved, objective);
      found = std::move(static_cast<outcome&>(proved));
    } else {
      job_->timed([&](const auto& options) {
        found = chosen.algorithm == "exact" ? outcome(prove(options)) : search(options);
      });
    }
    deliver(found);
  }

 private:
  static constexpr bool is_editing = std::is_same_v<Parameters, graphopt::editing_parameters>;
  static constexpr auto objective = is_editing ? graphopt::io::clustering_objective::editing
                                               : graphopt::io::clustering_objective::modularity;
  using solution = typename Task::solution;
  using number = decltype(std::declval<Task>().evaluate({}));
  using outcome = graphopt::result<solution, number>;

  [[nodiscard]] solution given() const {
    if (!inputs_.table) return job_->given_solution(*task_);
    solution listed;
    listed.clusters = inputs_.table->groups;
    return listed;
  }

  [[nodiscard]] outcome search(const graphopt::search_options& options) const {
    if constexpr (is_editing) {
      return graphopt::cluster_editing(task_->graph, task_->weights, inputs_.rules, options,
                                       parameters_);
    } else {
      return graphopt::modularity_clustering(task_->graph, task_->weights, inputs_.rules, options,
                                             parameters_);
    }
  }

  [[nodiscard]] auto prove(const graphopt::search_options& options) const {
    if constexpr (is_editing) {
      return graphopt::certified_cluster_editing(task_->graph, task_->weights, options, parameters_,
                                                 inputs_.rules);
    } else {
      return graphopt::certified_modularity_clustering(task_->graph, task_->weights, options,
                                                       parameters_, inputs_.rules);
    }
  }

  [[nodiscard]] outcome search_from(const solution& start,
                                    const graphopt::search_options& options) const {
    const Task& task = *task_;
    std::size_t listed = 0;
    for (const auto& members : start.clusters) listed += members.size();
    const bool keeps = job_->chosen().keep;
    // Only a table may be partial. `improve` names the vertex that a native solution lacks.
    if (!keeps && (!inputs_.table || listed == num_vertices(task.graph)))
      return graphopt::improve(task.graph, task.weights, start, inputs_.rules, options,
                               parameters_);
    job_->notes.push_back(graphopt::io::number_text(num_vertices(task.graph) - listed) +
                          " of the vertices new");
    const auto mode = keeps ? graphopt::old_clusters::keep : graphopt::old_clusters::revise;
    return graphopt::extend(task.graph, task.weights, start, mode, inputs_.rules, options,
                            parameters_);
  }

  [[nodiscard]] outcome verify() const {
    const Task& task = *task_;
    outcome checked{given()};
    graphopt::validate(task.graph, checked.solution, inputs_.rules);
    checked.objective = task.evaluate(checked.solution);
    if (job_->chosen().certificate.empty()) return checked;
    const auto file = load_certificate(*job_, [](std::string_view text) {
      return graphopt::io::read_clustering_certificate<number>(text, objective);
    });
    std::optional<number> proved;
    if constexpr (is_editing) {
      proved = graphopt::proved_bound(task.graph, task.weights, file.certificate, parameters_,
                                      inputs_.rules);
    } else {
      proved = graphopt::proved_bound(task.graph, task.weights, checked.solution, file.certificate,
                                      parameters_, inputs_.rules);
    }
    accept_claim(*job_, file.claim, proved, is_editing, checked);
    return checked;
  }

  /// At a non-edge cost of 0, the edits leave a cluster in pieces if only a rule holds it together.
  /// Returns insertions, which cost nothing, that join those pieces.
  [[nodiscard]] graphopt::edit_list<std::uint32_t> free_insertions(const solution& found) const {
    boost::disjoint_sets_with_storage<> pieces(task_->graph.vertex_count());
    std::vector<std::uint32_t> leader(task_->graph.vertex_count());
    for (const auto& members : found.clusters) {
      for (const std::uint32_t v : members) leader[v] = members.front();
    }
    for (const auto& edge : task_->graph.edge_list()) {
      if (leader[edge.source] == leader[edge.target]) pieces.union_set(edge.source, edge.target);
    }
    graphopt::edit_list<std::uint32_t> joins;
    for (std::uint32_t v = 0; v < leader.size(); ++v) {
      if (pieces.find_set(leader[v]) == pieces.find_set(v)) continue;
      pieces.union_set(leader[v], v);
      joins.insertions.emplace_back(leader[v], v);
    }
    return joins;
  }

  void deliver(const outcome& found) const {
    namespace io = graphopt::io;
    const settings& chosen = job_->chosen();
    job_->deliver(*task_, found);
    std::ostringstream out;
    if (inputs_.table && chosen.output_format == "csv") {
      const auto heirs =
          graphopt::inherited_ids(task_->graph, {inputs_.table->groups}, found.solution);
      io::write_cluster_table(out, found.solution, io::continued_ids(heirs, inputs_.table->labels),
                              job_->file.names);
      job_->delivered.solution = std::move(out).str();
    } else if constexpr (is_editing) {
      if (chosen.output_format != "native" || !chosen.verify.empty() ||
          parameters_.non_edge_cost != 0)
        return;
      io::write_native(out, free_insertions(found.solution), job_->file.names);
      job_->delivered.solution += out.view();
    }
  }

  job* job_;
  const Task* task_;
  Parameters parameters_;
  clustering_inputs inputs_;
};

/// Does what the settings ask of the clustering driver.
template <class Task, class Parameters>
void carry_out_clustering(job& current, const Task& task, Parameters parameters,
                          clustering_inputs inputs) {
  if (inputs.table || current.chosen().has_rules() || !current.chosen().certificate.empty()) {
    ruled_clustering(current, task, parameters, std::move(inputs)).carry_out();
  } else {
    current.carry_out(task);
  }
}

}  // namespace cli
