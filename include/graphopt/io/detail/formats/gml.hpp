#pragma once

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include <graphopt/io/detail/markup/attributed_graph.hpp>
#include <graphopt/io/detail/text/encodings.hpp>
#include <graphopt/io/detail/text/scanner.hpp>
#include <graphopt/io/gml.hpp>

namespace graphopt::io {
namespace detail {

/// Replaces the entities, such as `&quot;` and `&#233;`, that GML writes its strings with.
inline std::string without_entities(std::string_view text) {
  constexpr std::size_t longest = 10;  // That is "&#1114111;".
  constexpr int hexadecimal = 16;
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t length =
        text[at] == '&' ? text.substr(at, longest).find(';') : std::string_view::npos;
    const std::string_view name =
        length == std::string_view::npos ? "" : text.substr(at + 1, length - 1);
    std::uint32_t code = 0;
    if (name.starts_with("#x")) {
      std::from_chars(name.data() + 2, name.data() + name.size(), code, hexadecimal);
    } else if (name.starts_with('#')) {
      std::from_chars(name.data() + 1, name.data() + name.size(), code);
    }
    if (name == "quot") code = '"';
    if (name == "amp") code = '&';
    if (code >= ' ' && boost::locale::utf::is_valid_codepoint(code)) {
      append_utf8(plain, code);
      at += length;
    } else {
      plain += text[at];
    }
  }
  return plain;
}

/// GML is a tree of keys, each with a value or a list in brackets. This parser keeps a stack of the
/// open lists, and collects the values that lie directly in a node or an edge of the graph.
class gml_parser {
 public:
  explicit gml_parser(std::string_view text) : text_(text), in_(text) {}

  attributed_graph parse() && {
    while (in_.find_word()) {
      const std::string key = lower(take_token());
      if (key == "]") {
        close_list();
        continue;
      }
      if (!is_letter(key.front()) && key.front() != '_')
        in_.fail("expected a key, not " + cited(key));
      if (!in_.find_word() || in_.peek() == ']')
        in_.fail("the key " + cited(key) + " has no value");
      if (const std::string_view value = take_token(); value == "[") {
        open_list(key);
      } else {
        assign(key, value.front() == '"' ? without_entities(value.substr(1, value.size() - 2))
                                         : std::string(value));
      }
    }
    if (!open_.empty())
      in_.fail("the file is cut short: " + cited(open_.back()) + " is not closed");
    if (!has_graph_) in_.fail("the file has no 'graph [ ... ]'");
    for (graph_element& edge : graph_.edges) {
      const auto own = edge.attributes.extract("directed");
      edge.is_directed = own.empty() ? graph_.directed : own.mapped() != "0";
    }
    name_nodes_without_ids();
    return std::move(graph_);
  }

 private:
  std::string_view take_token() {
    const std::string_view rest = in_.rest();
    std::size_t length = std::max<std::size_t>(1, rest.find_first_of(" \t\n[]\""));
    if (rest.front() == '"') {
      length = rest.find('"', 1) + 1;
      if (length == 0) in_.fail("the file is cut short: a string is not closed");
    }
    in_.move_to(rest.data() + length);
    return rest.substr(0, length);
  }

  [[nodiscard]] bool is_in_element() const {
    return open_.size() == 2 && open_[0] == "graph" && is_one_of(open_[1], {"node", "edge"});
  }

  void open_list(const std::string& key) {
    const auto offset = static_cast<std::size_t>(in_.position() - text_.data());
    if (open_.size() == max_nesting) fail_on_nesting(text_, offset);
    if (open_.empty() && key == "graph" && std::exchange(has_graph_, true)) {
      in_.fail("the file holds more than one graph");
    }
    open_.push_back(key);
    if (is_in_element()) element_ = {.place = offset};
  }

  void assign(const std::string& key, std::string_view value) {
    if (is_in_element()) element_.attributes[key] = value;
    // yEd may keep a label with the hints for drawing it.
    if (open_.size() == 3 && open_[2] == "labelgraphics" && key == "text")
      element_.attributes.try_emplace("label", value);
    if (open_.size() == 1 && open_[0] == "graph" && key == "directed")
      graph_.directed = value != "0";
  }

  void close_list() {
    if (open_.empty()) in_.fail("a ']' closes nothing");
    if (is_in_element()) {
      const bool is_edge = open_[1] == "edge";
      if (is_edge || element_.attributes.contains("id")) {
        element_.id = take_id(is_edge ? "source" : "id");
      } else {
        without_ids_.push_back(graph_.nodes.size());
      }
      if (is_edge) element_.target = take_id("target");
      auto& list = is_edge ? graph_.edges : graph_.nodes;
      list.push_back(std::exchange(element_, {}));
    }
    open_.pop_back();
  }

  std::string take_id(const std::string& key) {
    const auto entry = element_.attributes.extract(key);
    if (entry.empty()) in_.fail("the " + open_[1] + " has no " + key);
    const std::string& id = entry.mapped();
    return is_digits(id) ? id.substr(std::min(id.find_first_not_of('0'), id.size() - 1)) : id;
  }

  /// No edge can refer to such a node. It is named by its label, or else by its place.
  void name_nodes_without_ids() {
    if (without_ids_.empty()) return;
    std::unordered_set<std::string> taken{""};
    for (const graph_element& node : graph_.nodes) taken.insert(node.id);
    for (const std::size_t place : without_ids_) {
      std::string name(graph_.nodes[place].value("label"));
      while (!taken.insert(name).second) name.append("#").append(std::to_string(place + 1));
      graph_.nodes[place].id = name;
    }
  }

  std::string_view text_;
  scanner in_;
  attributed_graph graph_;
  bool has_graph_ = false;
  std::vector<std::string> open_;
  graph_element element_;
  std::vector<std::size_t> without_ids_;
};

}  // namespace detail

GRAPHOPT_DETAIL_COMPILED graph_file read_gml(std::string_view text, const read_options& options) {
  return detail::gml_parser(text).parse().build(
      {"gml", options}, text, options, [&](const detail::graph_element& element, bool /*is_edge*/) {
        return detail::line_at(text, element.place);
      });
}

}  // namespace graphopt::io
