#pragma once

#include <cstddef>
#include <string>
#include <utility>

#include <graphopt/core/errors.hpp>

namespace graphopt::io {

/// A file cannot be read. `what()` is `file:line: cause`, less the parts that are not known.
class read_error : public invalid_input {
 public:
  /// A `line` of 0 and an empty `file` stand for unknown ones.
  explicit read_error(std::string cause, std::size_t line = 0, const std::string& file = {})
      : invalid_input(place(file, line) + cause), cause_(std::move(cause)), line_(line) {}

  /// Returns the message without the file and the line.
  [[nodiscard]] const std::string& cause() const noexcept { return cause_; }

  /// Returns the line, counted from 1, or 0 if the fault is in no one line.
  [[nodiscard]] std::size_t line() const noexcept { return line_; }

  /// Returns a copy that names `file`.
  [[nodiscard]] read_error in_file(const std::string& file) const {
    return read_error(cause_, line_, file);
  }

 private:
  static std::string place(const std::string& file, std::size_t line) {
    if (line == 0) return file.empty() ? "" : file + ": ";
    return (file.empty() ? "line " : file + ":") + std::to_string(line) + ": ";
  }

  std::string cause_;
  std::size_t line_;
};

}  // namespace graphopt::io
