#pragma once

#include <map>
#include <string>
#include <string_view>

#include <graphopt/io/detail/markup/xml_document.hpp>
#include <graphopt/io/graphml.hpp>

namespace graphopt::io {
namespace detail {

class graphml_parser {
 public:
  explicit graphml_parser(std::string_view text) : document_(text) {}

  graph_file parse(const read_options& options) && {
    const xml& graph = document_.graph_in("graphml");
    for_each_child(document_.tree(), "graphml", [&](const xml& root) {
      for_each_child(root, "key", [&](const xml& key) { take_key(key); });
    });
    graph_.directed = xml_attribute(graph, "edgedefault") == "directed";
    take_graph(graph, graph_.directed);
    return document_.build(graph_, {"graphml", options}, options);
  }

 private:
  void take_key(const xml& key) {
    const std::string id = xml_attribute(key, "id");
    const std::string name = xml_attribute(key, "attr.name", id);
    key_names_[id] = name;
    const std::string domain = xml_attribute(key, "for", "all");
    for_each_child(key, "default", [&](const xml& value) {
      if (domain == "node" || domain == "all") node_defaults_[name] = value.data();
      if (domain == "edge" || domain == "all") edge_defaults_[name] = value.data();
    });
  }

  void take_graph(const xml& graph, bool is_directed) {
    for (const auto& [qualified_tag, element] : graph) {
      const std::string_view tag = local_name(qualified_tag);
      if (tag == "hyperedge")
        throw read_error("hyperedges are not supported", document_.line_of(tag, 0));
      if (tag != "node" && tag != "edge") continue;
      graph_element& taken = document_.add_element(graph_, element, tag == "edge");
      taken.attributes = tag == "edge" ? edge_defaults_ : node_defaults_;
      taken.is_directed = is_one_of(
          xml_attribute(element, "directed", is_directed ? "true" : "false"), {"true", "1"});
      for_each_child(element, "data", [&](const xml& data) { take_data(data, taken); });
      for_each_child(element, "graph", [&](const xml& inner) {
        take_graph(inner, xml_attribute(inner, "edgedefault", is_directed ? "directed" : "") ==
                              "directed");
      });
    }
  }

  void take_data(const xml& data, graph_element& element) {
    const std::string key = xml_attribute(data, "key");
    element.attributes[key_names_.try_emplace(key, key).first->second] = data.data();
    // yEd keeps a label inside the element that tells how to draw the node or edge.
    for (const auto& [tag, drawing] : data) {
      for (const char* name : {"NodeLabel", "EdgeLabel"}) {
        for_each_child(drawing, name, [&](const xml& label) {
          if (!trimmed(label.data()).empty()) element.attributes.try_emplace("label", label.data());
        });
      }
    }
  }

  xml_document document_;
  std::map<std::string, std::string> key_names_;
  attribute_map node_defaults_;
  attribute_map edge_defaults_;
  attributed_graph graph_;
};

}  // namespace detail

GRAPHOPT_DETAIL_COMPILED graph_file read_graphml(std::string_view text,
                                                 const read_options& options) {
  return detail::graphml_parser(text).parse(options);
}

}  // namespace graphopt::io
