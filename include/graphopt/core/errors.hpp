#pragma once

#include <cstddef>
#include <functional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <graphopt/core/version.hpp>

namespace graphopt {

/// The base of every exception that the library throws.
///
/// `what()` names a vertex by its position in `vertices(graph)`. Use `describe` for other names.
class error : public std::runtime_error {
 public:
  /// Turns a vertex's position in `vertices(graph)` into its name.
  using vertex_namer = std::function<std::string(std::size_t)>;

  /// Each `{}` in `pattern` stands for the next of `vertices`.
  explicit error(std::string pattern, std::vector<std::size_t> vertices = {})
      : std::runtime_error(fill(pattern, vertices, position_name)),
        pattern_(std::move(pattern)),
        vertices_(std::move(vertices)) {}

  /// Returns the positions of the vertices that the message speaks of.
  [[nodiscard]] const std::vector<std::size_t>& vertices() const noexcept { return vertices_; }

  /// Returns the message, with each vertex written as `name(position)`.
  [[nodiscard]] std::string describe(const vertex_namer& name) const {
    return fill(pattern_, vertices_, name);
  }

 private:
  static std::string position_name(std::size_t position) { return std::to_string(position); }

  static std::string fill(const std::string& pattern, const std::vector<std::size_t>& vertices,
                          const vertex_namer& name) {
    std::string text;
    std::size_t copied = 0;
    for (const std::size_t position : vertices) {
      const std::size_t gap = pattern.find("{}", copied);
      if (gap == std::string::npos) break;
      text += pattern.substr(copied, gap - copied) + name(position);
      copied = gap + 2;
    }
    return text + pattern.substr(copied);
  }

  std::string pattern_;
  std::vector<std::size_t> vertices_;
};

/// The graph or its weights break a precondition, such as a NaN or a sum that would overflow.
class invalid_input : public error {
 public:
  using error::error;
};

/// A search option or an algorithm's parameter is out of range.
class invalid_option : public error {
 public:
  using error::error;
};

/// What was given as a solution is not one for this graph.
class invalid_solution : public error {
 public:
  using error::error;
};

/// The instance has no solution, such as a spanning tree of a disconnected graph.
class infeasible : public error {
 public:
  using error::error;
};

/// The graph is beyond the size that the algorithm accepts.
class too_large : public error {
 public:
  using error::error;
};

/// One of the library's checks on itself failed. It is a bug, and no fault of the input.
class internal_error : public error {
 public:
  using error::error;
};

}  // namespace graphopt
