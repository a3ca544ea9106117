#pragma once

#include <algorithm>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

#include <graphopt/io/detail/detect_format.hpp>
#include <graphopt/io/read.hpp>

namespace graphopt::io {
namespace detail {

/// Returns the extension in lower case, from before a `.gz`.
inline std::string extension_of(const std::string& name) {
  const std::filesystem::path path = lower(name);
  return (path.extension() == ".gz" ? path.stem() : path).extension().string();
}

/// Returns the format that the options name, or else the one that is detected.
inline std::string_view wanted_format(std::string_view text, const std::string& extension,
                                      const read_options& options) {
  if (options.format.empty()) return detect_format(text, extension, options);
  // "table" says that the rows are edges, and leaves it to the extension how they are split.
  if (options.format == "table" && is_one_of(extension, {".csv", ".tsv"}))
    return format_of_extension(extension);
  return options.format;
}

}  // namespace detail

GRAPHOPT_DETAIL_COMPILED graph_file parse_graph(std::string bytes, const std::string& name,
                                                const read_options& options) {
  try {
    if (options.gzip_reader != nullptr && bytes.starts_with("\x1F\x8B"))
      bytes = options.gzip_reader(bytes, max_unpacked_bytes);
    const decoded_text decoded = decode(std::move(bytes));
    const std::string_view wanted =
        detail::wanted_format(decoded.text, detail::extension_of(name), options);
    const auto found = std::find_if(formats.begin(), formats.end(),
                                    [&](const format& f) { return f.name == wanted; });
    if (found == formats.end()) throw invalid_option("there is no format " + cited(wanted));
    graph_file file = found->read(decoded.text, options);
    if (!decoded.encoding.empty()) file.notes.push_back("decoded from " + decoded.encoding);
    if (decoded.encoding == "Windows-1252" && detail::looks_garbled(decoded.text)) {
      const std::string doubt =
          "the file is not UTF-8, and its names look garbled as Windows-1252: convert it, as in "
          "`iconv -f ENCODING -t UTF-8 FILE | COMMAND -`";
      if (options.strict) throw read_error(doubt);
      file.warnings.push_back(doubt);
    }
    return file;
  } catch (const read_error& fault) {
    throw fault.in_file(name);
  }
}

GRAPHOPT_DETAIL_COMPILED graph_file read_graph(const std::filesystem::path& path,
                                               const read_options& options) {
  try {
    return parse_graph(load(path), path.string(), options);
  } catch (const read_error& fault) {
    throw fault.in_file(path.string());
  }
}

}  // namespace graphopt::io
