#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/instance.hpp>
#include <graphopt/detail/graph/region_map.hpp>

namespace graphopt::detail::editing {

/// One region as an instance of its own. No cluster reaches out of it, so whatever is saved in it
/// is saved in the whole.
template <class Weight>
class region_view {
 public:
  /// `label` is canonical.
  region_view(const editing_instance<Weight>& whole, const labels& label, const region_map& regions,
              std::uint32_t region)
      : members_(regions.members(region)) {
    const auto place = [&](vertex v) { return regions.place(v, region); };
    instance_ = induced_instance(whole, members_, place);
    for (const vertex v : members_) start_.push_back(place(label[v]));
  }

  [[nodiscard]] const editing_instance<Weight>& instance() const { return instance_; }
  [[nodiscard]] const labels& start() const { return start_; }

  void write_back(const labels& found, labels& label) const {
    for (const vertex v : indices(members_.size())) label[members_[v]] = members_[found[v]];
  }

 private:
  std::span<const vertex> members_;
  labels start_;
  editing_instance<Weight> instance_;
};

}  // namespace graphopt::detail::editing
