#pragma once

// The steps by which `decode` turns the bytes of a file into lines of UTF-8.

#include <algorithm>
#include <array>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <string>
#include <string_view>
#include <utility>

#include <boost/locale/utf.hpp>

#include <graphopt/io/detail/text/strings.hpp>
#include <graphopt/io/read_error.hpp>
#include <graphopt/io/wording.hpp>

namespace graphopt::io::detail {

/// Recognises a compressed file by its first bytes, and names the command that unpacks it.
/// A workbook is such a file too, but unpacking it would not help.
inline void refuse_compressed(std::string_view bytes) {
  using namespace std::string_view_literals;
  const auto holds = [&](std::string_view part) {
    return bytes.find(part) != std::string_view::npos;
  };
  if (bytes.starts_with("\xD0\xCF\x11\xE0") ||
      (bytes.starts_with("PK\x03\x04") &&
       (holds("xl/workbook") || holds("opendocument.spreadsheet")))) {
    throw read_error("this is an Excel or OpenDocument workbook: save its sheet as CSV");
  }
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> tools{
      {{"\x1F\x8B"sv, "gzip -dc"},
       {"\xFD"
        "7zXZ"sv,
        "xz -dc"},
       {"\x28\xB5\x2F\xFD"sv, "zstd -dc"},
       {"PK\x03\x04"sv, "unzip -p"},
       {"BZh"sv, "bzip2 -dc"}}};
  for (const auto& [magic, tool] : tools) {
    if (!bytes.starts_with(magic) || (magic == "BZh" && bytes.find("1AY&SY") != 4)) continue;
    throw read_error("the file is compressed: pipe it in, as in `" + std::string(tool) +
                     " FILE | COMMAND -`");
  }
}

inline void append_utf8(std::string& text, char32_t code) {
  boost::locale::utf::utf_traits<char>::encode(code, std::back_inserter(text));
}

/// Converts UTF-16 or UTF-32, whose code units have the type `Unit`, to UTF-8.
template <class Unit>
std::string from_wide_units(std::string_view bytes, bool big_endian) {
  std::basic_string<Unit> units(bytes.size() / sizeof(Unit), 0);
  for (std::size_t i = 0; i < units.size() * sizeof(Unit); ++i) {
    const std::size_t place = big_endian ? sizeof(Unit) - 1 - i % sizeof(Unit) : i % sizeof(Unit);
    units[i / sizeof(Unit)] |=
        static_cast<Unit>(std::uint32_t{static_cast<std::uint8_t>(bytes[i])} << (CHAR_BIT * place));
  }
  std::string text;
  bool is_broken = bytes.size() % sizeof(Unit) != 0;
  for (auto at = units.begin(); at != units.end() && !is_broken;) {
    const auto code = boost::locale::utf::utf_traits<Unit>::decode(at, units.end());
    is_broken = !boost::locale::utf::is_valid_codepoint(code);
    if (!is_broken) append_utf8(text, code);
  }
  if (is_broken) throw read_error("the file is binary data, or UTF-16 or UTF-32 that is broken");
  return text;
}

inline bool is_utf8(std::string_view bytes) {
  for (auto at = bytes.begin(); at != bytes.end();) {
    const auto code = boost::locale::utf::utf_traits<char>::decode(at, bytes.end());
    if (!boost::locale::utf::is_valid_codepoint(code)) return false;
  }
  return true;
}

/// Converts Windows-1252 to UTF-8. That serves for Latin-1 too, whose printable characters it
/// shares.
inline std::string from_windows_1252(std::string_view bytes) {
  // Only the 32 bytes from 0x80 on differ from their code points. U+FFFD marks the unassigned ones.
  constexpr std::u16string_view from_0x80 =
      u"\u20AC\uFFFD\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\uFFFD\u017D"
      u"\uFFFD"
      u"\uFFFD\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\uFFFD\u017E"
      u"\u0178";
  std::string text;
  for (const char c : bytes) {
    const char32_t byte = static_cast<std::uint8_t>(c);
    const std::size_t place = byte - beyond_ascii_bit;
    const bool is_special =
        is_beyond_ascii(c) && place < from_0x80.size() && from_0x80[place] != u'\uFFFD';
    append_utf8(text, is_special ? static_cast<char32_t>(from_0x80[place]) : byte);
  }
  return text;
}

/// Tells whether `text`, which came from Windows-1252, reads as another encoding would: Western
/// words seldom have three accented letters in a row, or the "Ã" that UTF-8 turns into.
inline bool looks_garbled(std::string_view text) {
  std::size_t run = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (continues_a_character(text[at])) continue;
    run = is_beyond_ascii(text[at]) ? run + 1 : 0;
    if (run == 3 || (run == 2 && text.substr(0, at).ends_with("\xC3\x83"))) return true;
  }
  return false;
}

/// Refuses XML that declares a code page other than the one that `decode` would take it for.
inline void refuse_other_code_page(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return;
  const std::string_view declaration = bytes.substr(0, bytes.find("?>"));
  const std::size_t quote = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (quote == std::string_view::npos) return;
  const std::string_view name =
      declaration.substr(quote + 1, declaration.find_first_of("\"'", quote + 1) - quote - 1);
  if (is_one_of(lower(name), {"utf-8", "iso-8859-1", "latin1", "windows-1252", "cp1252"})) return;
  throw read_error("the encoding " + cited(from_windows_1252(name)) +
                       " is not read here: convert the file, as in `iconv -f ENCODING -t UTF-8 "
                       "FILE | COMMAND -`",
                   1);
}

/// Converts `bytes` to UTF-8 in place. Returns the name of the encoding that they had, which is
/// empty for UTF-8. A byte-order mark tells it, or else the zero bytes of two ASCII characters.
inline std::string convert_to_utf8(std::string& bytes) {
  using namespace std::string_view_literals;
  const auto zeros_at = [&](std::size_t i) {
    return bytes.size() >= 4 && bytes[i] == 0 && bytes[i + 2] == 0 && bytes[1 - i] != 0 &&
           bytes[3 - i] != 0;
  };
  if (const bool big_endian = bytes.starts_with("\0\0\xFE\xFF"sv);
      big_endian || bytes.starts_with("\xFF\xFE\0\0"sv)) {
    bytes = from_wide_units<char32_t>(bytes, big_endian);
    return "UTF-32";
  }
  if (const bool little_endian = bytes.starts_with("\xFF\xFE") || zeros_at(1);
      little_endian || bytes.starts_with("\xFE\xFF") || zeros_at(0)) {
    bytes = from_wide_units<char16_t>(bytes, !little_endian);
    return "UTF-16";
  }
  if (is_utf8(bytes)) return {};
  if (bytes.starts_with("\xEF\xBB\xBF"))
    throw read_error("the file is marked as UTF-8, but is not");
  refuse_other_code_page(bytes);
  bytes = from_windows_1252(bytes);
  return "Windows-1252";
}

/// Unifies the line ends, drops the marks at either end, and refuses control codes.
inline void clean_lines(std::string& text) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  constexpr char dos_end_of_file = '\x1A';
  std::size_t next = 0;
  while (text.compare(next, byte_order_mark.size(), byte_order_mark) == 0)
    next += byte_order_mark.size();
  if (text.ends_with(dos_end_of_file)) text.pop_back();
  std::size_t kept = 0;
  for (; next < text.size(); ++next) {
    char c = text[next];
    if (c == '\r') {
      if (text[next + 1] == '\n' || (text[next + 1] == '\r' && text[next + 2] == '\n')) continue;
      c = '\n';
    } else if (c == '\f' || c == '\v') {
      c = ' ';
    } else if (static_cast<std::uint8_t>(c) < ' ' && !is_space(c)) {
      throw read_error("the file is binary data, not text", line_at(text, kept));
    }
    text[kept++] = c;
  }
  text.resize(kept);
}

/// Tells whether `bytes` need no decoding or cleaning at all. It is written without branches, so
/// that compilers test many bytes at once.
inline bool is_clean_ascii(std::string_view bytes) {
  std::uint8_t unusual = 0;
  for (const char c : bytes) {
    const auto is = [](bool fact) { return static_cast<std::uint8_t>(fact); };
    unusual |= static_cast<std::uint8_t>(is(static_cast<signed char>(c) < ' ') & is(c != '\n') &
                                         is(c != '\t'));
  }
  return unusual == 0;
}

}  // namespace graphopt::io::detail
