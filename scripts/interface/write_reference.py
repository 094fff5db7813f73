"""Writes the reference: an entry for each function and constant of every header."""
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from .layout import from_template, paragraphs, prototype, wrap
from .model import Constants, Format, Library, Topic

# Names in the library's style, and indexed expressions, which Markdown would take for links.
CODE = re.compile(r"(?<!`)\b((?:ozfft|mpfr|MPI)\w*_\w+(?:\(\))?|OZFFT_\w+|\w+\[[^\]]*\])")


def marked(text: str) -> str:
    return CODE.sub(r"`\1`", text)


def table(heading: str, rows: dict[str, str]) -> str:
    lines = [f"| {heading} | meaning |", "| --- | --- |"]
    return "\n".join(lines + [f"| `{name}` | {marked(text)} |" for name, text in rows.items()]) if rows else ""


def constants(group: Constants) -> Iterator[str]:
    yield wrap((f"`{group.enumeration}`. " if group.enumeration else "") + marked(group.text))
    if any(member.text for member in group.members):
        yield table("name", {member.name: member.text for member in group.members})
    else:
        yield wrap(", ".join(f"`{member.name}`" for member in group.members))


def entries(topic: Topic, number_format: Format) -> Iterator[str]:
    yield f"### {topic.title}"
    yield wrap(marked(topic.text))
    yield table("argument", {parameter.name: parameter.meaning for function in topic.functions
                             for parameter in function.parameters if parameter.meaning})
    for function in topic.functions:
        yield f"#### {number_format.prefix}_{function.name}"
        yield f"```c\n{prototype(function, number_format, width=100)}\n```"
        yield wrap(marked(number_format.fill(function.text)))
    for string in topic.strings:
        yield f"#### {number_format.prefix}_{string.name}"
        yield f"```c\nextern const char {number_format.prefix}_{string.name}[];\n```"
        yield wrap(marked(string.text))


def chapter(library: Library) -> Iterator[str]:
    yield f"## {Path(library.header).name}"
    yield wrap(library.text)
    for topic in library.topics:
        yield from entries(topic, library.formats[0])
    if library.constants:
        yield "### Constants"
    for group in library.constants:
        yield from constants(group)


def contents(libraries: Sequence[Library]) -> str:
    anchors: list[str] = []

    def link(title: str) -> str:
        anchor = re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
        earlier = anchors.count(anchor)  # a heading that recurs gets a number
        anchors.append(anchor)
        return f"[{title}](#{anchor}{f'-{earlier}' if earlier else ''})"

    lines = ["| header | topics |", "| --- | --- |"]
    for library in libraries:
        titles = [*(topic.title for topic in library.topics), *(["Constants"] if library.constants else [])]
        lines.append(f"| {link(Path(library.header).name)} | {', '.join(map(link, titles))} |")
    return "\n".join(lines)


def reference(libraries: Sequence[Library], path: str) -> str:
    return from_template(path, contents=contents(libraries),
                         chapters=paragraphs(part for library in libraries for part in chapter(library)))
