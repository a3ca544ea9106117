#pragma once

#include <string>
#include <utility>

#include <graphopt/io/detail/text/encodings.hpp>
#include <graphopt/io/read_error.hpp>

namespace graphopt::io {

/// What `decode` returns.
struct decoded_text {
  std::string text;      ///< This is UTF-8 with one newline after each line, as readers need it.
  std::string encoding;  ///< This names the encoding of the bytes, or is empty for UTF-8.
};

/// Turns a file's bytes into text: from UTF-8, UTF-16 or UTF-32, or else from Windows-1252, with
/// any kind of line end.
///
/// Throws: `read_error` for binary or compressed data.
/// Complexity: linear.
inline decoded_text decode(std::string bytes) {
  decoded_text decoded{std::move(bytes), {}};
  if (!detail::is_clean_ascii(decoded.text)) {
    detail::refuse_compressed(decoded.text);
    decoded.encoding = detail::convert_to_utf8(decoded.text);
    detail::clean_lines(decoded.text);
  }
  if (!decoded.text.ends_with('\n')) decoded.text += '\n';
  return decoded;
}

}  // namespace graphopt::io
