#include <filesystem>
#include <sstream>
#include <string>
#include <vector>

#include <doctest/doctest.h>

#include "shell.hpp"

namespace fs = std::filesystem;

TEST_CASE("each C++ block of the manual is part of a program that is built and tested") {
  const fs::path root = GRAPHOPT_SOURCE_DIR;
  std::string programs = graphopt::io::load(root / "examples/mpi_clusters.cpp");
  for (const auto& entry : fs::directory_iterator(root / "examples/snippets")) {
    if (entry.is_regular_file()) programs += graphopt::io::load(entry.path());
  }
  std::vector<fs::path> pages{root / "README.md"};
  for (const auto& entry : fs::directory_iterator(root / "docs")) {
    if (entry.is_regular_file()) pages.push_back(entry.path());
  }
  int blocks = 0;
  for (const fs::path& page : pages) {
    const std::string text = graphopt::io::load(page);
    const std::string fence = "```cpp\n";
    for (std::size_t at = 0; (at = text.find(fence, at)) != std::string::npos; ++blocks) {
      at += fence.size();
      CAPTURE(page);
      CHECK(has(programs, text.substr(at, text.find("```", at) - at)));
    }
  }
  CHECK(blocks >= 6);
}

TEST_CASE("each of our calls beside those of other libraries is in a program that is tested") {
  const fs::path root = GRAPHOPT_SOURCE_DIR;
  const std::string program = graphopt::io::load(root / "examples/snippets/calls_side_by_side.cpp");
  std::istringstream page(graphopt::io::load(root / "docs/coming-from.md"));
  int calls = 0;
  for (std::string row; std::getline(page, row);) {
    if (!row.ends_with("` |")) continue;
    std::istringstream last_cell(row.substr(row.rfind("| `")));
    for (std::string call; std::getline(last_cell, call, '`') && std::getline(last_cell, call, '`');
         ++calls) {
      CAPTURE(call);
      CHECK(has(program, call));
    }
  }
  CHECK(calls >= 20);
}
