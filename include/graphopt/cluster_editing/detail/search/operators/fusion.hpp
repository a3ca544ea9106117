#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/search/vertex_mover.hpp>

namespace graphopt::detail::editing {

/// For each cluster of `rival`, the cluster of `best` that it corresponds to, or `alone`. It is the
/// one with which it shares the most vertices, unless another rival cluster shares more with that.
inline std::vector<std::uint32_t> counterparts(const labels& best, const labels& rival) {
  struct claim {
    std::uint32_t claimant = alone;
    vertex overlap = 0;
  };
  const adjacency members = members_by_label(rival);
  std::vector<std::uint32_t> counterpart(rival.size(), alone);
  std::vector<claim> claims(best.size());
  std::vector<vertex> overlap(best.size());
  for (const std::uint32_t cluster : members.vertices()) {
    if (members.degree(cluster) == 0) continue;
    std::uint32_t most = best[members.neighbours(cluster).front()];
    for (const vertex v : members.neighbours(cluster)) {
      if (++overlap[best[v]] > overlap[most]) most = best[v];
    }
    if (overlap[most] > claims[most].overlap) {
      if (claims[most].claimant != alone) counterpart[claims[most].claimant] = alone;
      claims[most] = {cluster, overlap[most]};
      counterpart[cluster] = most;
    }
    for (const vertex v : members.neighbours(cluster)) overlap[best[v]] = 0;
  }
  return counterpart;
}

/// Takes from a rival clustering the changes that pay, however large its clusters are.
///
/// Once the rival's clusters are matched to ours, the vertices that it puts elsewhere fall into
/// patches, which are connected by the edges at which two moves affect each other's gain. Each
/// patch is moved as a whole, and moved back if that lost or broke a rule. So a rival that is worse
/// overall, as one that was annealed briefly is, still gives up every place in which it is better.
/// O(n + m).
template <class Weight>
class fusion {
 public:
  fusion(vertex_mover<Weight>& mover, const labels& rival)
      : mover_(&mover),
        rival_(&rival),
        counterpart_(counterparts(mover.clustering(), rival)),
        is_pending_(rival.size()) {
    for (const vertex v : indices(rival.size())) is_pending_[v] = target(v) != mover.cluster_of(v);
  }

  /// Returns what the patches saved.
  Weight run() && {
    const saving_audit<Weight> audit(mover_->instance(), mover_->clustering());
    Weight saved = 0;
    for (const vertex v : indices(is_pending_.size())) {
      if (!is_pending_[v]) continue;
      gather_patch(v);
      saved += try_patch();
    }
    GRAPHOPT_INVARIANT(audit.confirms(saved, mover_->clustering()));
    return saved;
  }

 private:
  struct step {
    vertex moved = no_vertex;
    std::uint32_t from = 0;
  };

  [[nodiscard]] std::uint32_t target(vertex v) const { return counterpart_[(*rival_)[v]]; }

  [[nodiscard]] bool affect_each_other(vertex u, vertex v) const {
    return mover_->cluster_of(u) == mover_->cluster_of(v) || (*rival_)[u] == (*rival_)[v] ||
           target(u) == mover_->cluster_of(v) || target(v) == mover_->cluster_of(u);
  }

  void gather_patch(vertex seed) {
    patch_.clear();
    const auto add = [&](vertex v) {
      is_pending_[v] = false;
      patch_.push_back({v, mover_->cluster_of(v)});
    };
    add(seed);
    for (std::size_t next = 0; next < patch_.size(); ++next) {
      const vertex u = patch_[next].moved;
      for (const vertex v : mover_->graph().neighbours(u)) {
        if (is_pending_[v] && affect_each_other(u, v)) add(v);
      }
    }
  }

  /// A patch that ties is kept, so that the search drifts across plateaus.
  Weight try_patch() {
    Weight gain = 0;
    for (const auto& [v, from] : patch_) {
      const bool founds = target(v) == alone;
      gain += mover_->move_to(v, target(v));
      if (!founds) continue;
      counterpart_[(*rival_)[v]] = mover_->cluster_of(v);
      founded_.push_back((*rival_)[v]);
    }
    for (const std::uint32_t cluster : founded_) counterpart_[cluster] = alone;
    founded_.clear();
    if (gain >= 0 && mover_->obeys_rules()) return gain;
    for (const auto& [v, from] : patch_) mover_->put(v, from);
    return 0;
  }

  vertex_mover<Weight>* mover_;
  const labels* rival_;
  std::vector<std::uint32_t> counterpart_;
  std::vector<bool> is_pending_;
  std::vector<step> patch_;
  std::vector<std::uint32_t> founded_;  ///< The rival's clusters that the patch has newly opened.
};

template <class Weight>
Weight fuse(vertex_mover<Weight>& mover, const labels& rival) {
  return fusion<Weight>(mover, rival).run();
}

}  // namespace graphopt::detail::editing
