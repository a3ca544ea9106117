#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>

#include <graphopt/io/detail/markup/xml_document.hpp>
#include <graphopt/io/gexf.hpp>

namespace graphopt::io {
namespace detail {

class gexf_parser {
 public:
  explicit gexf_parser(std::string_view text) : document_(text) {}

  graph_file parse(const read_options& options) && {
    graph_builder builder("gexf", options);
    const xml& graph = document_.graph_in("gexf");
    graph_.directed = xml_attribute(graph, "defaultedgetype") == "directed";
    graph_.has_default_weight = true;
    if (xml_attribute(graph, "mode") == "dynamic") builder.note("times ignored");
    for_each_child(graph, "attributes",
                   [&](const xml& declarations) { take_declarations(declarations); });
    take_members(graph);
    return document_.build(graph_, std::move(builder), options);
  }

 private:
  /// The attributes that the file declares for nodes, or for edges.
  struct attribute_class {
    std::map<std::string, std::string> title_of_id;
    attribute_map defaults;
  };

  void take_declarations(const xml& declarations) {
    attribute_class& declared =
        xml_attribute(declarations, "class") == "edge" ? of_edges_ : of_nodes_;
    for_each_child(declarations, "attribute", [&](const xml& attribute) {
      const std::string id = xml_attribute(attribute, "id");
      const std::string title = xml_attribute(attribute, "title", id);
      declared.title_of_id[id] = title;
      for_each_child(attribute, "default",
                     [&](const xml& value) { declared.defaults[title] = value.data(); });
    });
  }

  /// Takes the nodes and edges of the graph, or of a node that holds others.
  void take_members(const xml& parent) {
    for_each_child(parent, "nodes", [&](const xml& nodes) {
      for_each_child(nodes, "node", [&](const xml& node) {
        take_attributes(node, of_nodes_, document_.add_element(graph_, node, false));
        take_members(node);
      });
    });
    for_each_child(parent, "edges", [&](const xml& edges) {
      for_each_child(edges, "edge", [&](const xml& edge) {
        graph_element& taken = document_.add_element(graph_, edge, true);
        taken.is_directed =
            xml_attribute(edge, "type", graph_.directed ? "directed" : "") == "directed";
        take_attributes(edge, of_edges_, taken);
      });
    });
  }

  static void take_attributes(const xml& element, attribute_class& declared, graph_element& taken) {
    taken.attributes = declared.defaults;
    for (const char* name : {"label", "weight"}) {
      if (std::string value = xml_attribute(element, name); !value.empty())
        taken.attributes[name] = std::move(value);
    }
    for_each_child(element, "attvalues", [&](const xml& values) {
      for_each_child(values, "attvalue", [&](const xml& value) {
        // Version 1.0 calls the reference `id`.
        const std::string id = xml_attribute(value, "for", xml_attribute(value, "id"));
        const std::string& title = declared.title_of_id.try_emplace(id, id).first->second;
        if (title != "networkx_key") taken.attributes[title] = xml_attribute(value, "value");
      });
    });
  }

  xml_document document_;
  attribute_class of_nodes_;
  attribute_class of_edges_;
  attributed_graph graph_;
};

}  // namespace detail

GRAPHOPT_DETAIL_COMPILED graph_file read_gexf(std::string_view text, const read_options& options) {
  return detail::gexf_parser(text).parse(options);
}

}  // namespace graphopt::io
