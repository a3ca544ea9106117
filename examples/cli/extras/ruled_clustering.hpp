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

#include <graphopt/clustering.hpp>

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
    if (!chosen.verify.empty()) {
      deliver(verify());
      return;
    }
    graphopt::certified_clustering<outcome> found;
    request wanted{parameters_, std::move(inputs_.rules)};
    if (!chosen.start.empty()) set_start(wanted);
    std::optional<output> proof_file;
    if (!chosen.certificate.empty()) {
      proof_file.emplace(chosen.certificate);
      wanted.certificate = &found.certificate;
    }
    if (proof_file || chosen.algorithm == "exact") wanted.proof = graphopt::proof_effort::full;
    job_->timed([&](const auto& options) {
      static_cast<outcome&>(found) =
          graphopt::find_clusters(task_->graph, task_->weights, options, wanted);
    });
    if (proof_file) save_certificate(*proof_file, found, objective);
    deliver(found);
  }

 private:
  static constexpr bool is_editing = std::is_same_v<Parameters, graphopt::editing_parameters>;
  static constexpr auto objective = is_editing ? graphopt::io::clustering_objective::editing
                                               : graphopt::io::clustering_objective::modularity;
  using request = graphopt::clustering_request<std::uint32_t, Parameters>;
  using solution = typename Task::solution;
  using number = decltype(std::declval<Task>().evaluate({}));
  using outcome = graphopt::result<solution, number>;

  [[nodiscard]] solution given() const {
    if (!inputs_.table) return job_->given_solution(*task_);
    solution listed;
    listed.clusters = inputs_.table->groups;
    return listed;
  }

  void set_start(request& wanted) const {
    wanted.start = given();
    std::size_t unlisted = num_vertices(task_->graph);
    for (const auto& members : wanted.start->clusters) unlisted -= members.size();
    const bool keeps = job_->chosen().keep;
    // Only a table may be partial. The search names the vertex that a native solution lacks.
    if (!keeps && (!inputs_.table || unlisted == 0)) return;
    job_->notes.push_back(graphopt::io::number_text(unlisted) + " of the vertices new");
    wanted.extend = keeps ? graphopt::old_clusters::keep : graphopt::old_clusters::revise;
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
      io::write_native(out, graphopt::connecting_edits(task_->graph, found.solution),
                       job_->file.names);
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
