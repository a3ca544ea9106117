"""Prints a header or a page of the manual as Doxygen should read it.

Headers and pages are written for people who read them as they are, and so hold none of Doxygen's
commands. This adds those, and keeps every line's number so that warnings point to the right place.
"""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ALGORITHMS = r"\w+_(?:matching|cluster_editing|modularity_clustering|routing_tree|path_cover)|default_weights|find_clusters|match_points|min_t_join"
TOPICS = {"modularity": "cluster_editing", "clustering": "cluster_editing", "assignment": "matching",
          "weighted_paths": "path_cover", "views": "core"}
SECTIONS = "Preconditions|Iterations|Stats|Throws and complexity|Throws|Complexity"


def topic_of(header: Path) -> str:
    """Returns the group of topics.dox that the names of `header` belong to."""
    folder = header.parts[1].removesuffix(".hpp")
    return TOPICS.get(folder, folder)


def with_plain_code_spans(text: str) -> str:
    """Doxygen reads quotes and backslashes in a code span as its own syntax, unless they are escaped."""

    def escaped(found: re.Match[str]) -> str:
        if not re.search(r"""['"\\]""", found[1]):
            return found[0]
        return "<code>" + re.sub(r'["\\@#%&<>$]', r"\\\g<0>", found[1]) + "</code>"

    return re.sub(r"`([^`\n]+)`", escaped, text)


def without_private_names(text: str) -> str:
    private = r"^namespace (graphopt::)?(io::)?detail\b.*?^\}  // namespace [\w:]*detail\b[^\n]*"
    return re.sub(private, lambda found: "\n" * found[0].count("\n"), text, flags=re.M | re.S)


def undocumented_names(text: str) -> list[str]:
    """Lists those that Doxygen itself does not look for: concepts, empty structs and enumerators."""
    declaration = r"^(?!/// |template | ).*\n(?:template .*\n(?: .*\n)*)?(?:concept|struct) (\w+) "
    names = re.findall(declaration, text, flags=re.M)
    for body in re.findall(r"^enum [^{]*\{(.*?)\};", text, flags=re.M | re.S):
        rest = re.sub(r"(^ *///.*\n)+.*|.*///<.*", "", body, flags=re.M)
        names += re.findall(r"\w+", rest)
    return names


def with_links(text: str) -> str:
    """Links the names of algorithms, which Doxygen would only do if they had brackets."""
    return re.sub(rf"`({ALGORITHMS})`", r'<code>@ref graphopt::\1 "\1"</code>', text)


def filter_header(text: str, header: Path) -> str:
    """Sets the sections of each comment apart, and files each name under its topic and header."""
    # What a header says at its top holds for all its names.
    preamble = re.match(r"#pragma once\n\n((//.*\n)+)", text)
    note = ". " + " ".join(preamble[1].replace("//", " ").replace("\\", "\\\\").split()) if preamble else ""
    text = re.sub(rf"^( *///) ({SECTIONS}):", r"\1 @section_title{\2}", text, flags=re.M)
    text = re.sub(r"^ *//( .*)?$", "", text, flags=re.M)

    def with_place(found: re.Match[str]) -> str:
        include = f" @section_title{{Header}} `<{header.as_posix()}>`{note}"
        return f"{found[0].rstrip()}{include} @ingroup {topic_of(header)}\n"

    return re.sub(r"(^///.*\n)+", with_place, text, flags=re.M)


def label(page: Path, anchor: str = "") -> str:
    """Doxygen's labels are global, so that of a heading starts with the name of its page."""
    return f"page-{page.stem}" + (f"-{anchor}" if anchor else "")


def filter_page(text: str, page: Path) -> str:
    """Gives each heading the anchor that GitHub would, and turns links into checked references."""

    def with_label(found: re.Match[str]) -> str:
        marks, title = found[1], found[2].replace("`", "")
        anchor = "" if marks == "#" else re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
        return f"{marks} {title} {{#{label(page, anchor)}}}"

    def as_reference(found: re.Match[str]) -> str:
        is_picture, words, (path, _, anchor) = found[1], found[2], found[3].partition("#")
        target = page.parent / path if path else page
        if not target.exists():
            print(f"{page}: the link to {path} is dead", file=sys.stderr)
            return f"@ref {path}"
        if is_picture:
            return f"![]({target.name})"
        if target.suffix != ".md":
            return words
        return f"[{words.replace('`', '')}](@ref {label(target, anchor)})"

    parts = re.split(r"(^```.*?^```$)", text, flags=re.M | re.S)
    for index in range(0, len(parts), 2):
        prose = re.sub(r"^(#+) (.*)", with_label, with_plain_code_spans(parts[index]), flags=re.M)
        parts[index] = re.sub(r"(!?)\[([^][]*)\]\((?!https?:)([^() ]+)\)", as_reference, prose)
    return "".join(parts)


def main() -> None:
    path = Path(sys.argv[1]).resolve()
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".hpp":
        text = without_private_names(text).replace("GRAPHOPT_DETAIL_COMPILED ", "")
        # Doxygen heeds no filter's exit code, but it does fail on a reference to nothing.
        complaints = "".join(f"\n/// @namespace graphopt\n/// @ref undocumented_{name}\n" for name in undocumented_names(text))
        text = with_links(filter_header(text, path.relative_to(ROOT / "include"))) + complaints
    elif path.suffix == ".md":
        text = filter_page(text, path)
    sys.stdout.buffer.write(text.encode())


if __name__ == "__main__":
    main()
