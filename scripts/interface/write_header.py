"""Writes a C header. Its template may use $notice, $constants, $functions and $macros."""
from collections.abc import Iterator

from .layout import WIDTH, from_template, paragraphs, prototype, where_it_exists, wrap
from .model import Constants, Format, Library, Topic


def comment(text: str, start: str = "/** ") -> str:
    return wrap(text.replace("`", ""), start, " * ", WIDTH - 3) + " */"


def banner(title: str) -> str:
    return f"/* ---- {title} ".ljust(WIDTH - 3, "-") + " */"


def constants(group: Constants) -> str:
    lines = [comment(group.text, "/** " if group.enumeration else "/* ")]
    if not group.enumeration:
        for member in group.members:
            lines += [comment(member.text)] if member.text else []
            lines.append(f"#define {member.name} {member.c}")
        return "\n".join(lines)
    items = [f"{member.name} = {member.c}," for member in group.members]
    items[-1] = items[-1].rstrip(",")
    column = max(map(len, items))
    lines.append(f"typedef OZFFT_ENUM({group.enumeration}) {{")
    lines += [f"  {item:{column}} /**< {member.text} */" for item, member in zip(items, group.members)]
    return "\n".join([*lines, f"}} {group.enumeration};"])


def declarations(topic: Topic, number_format: Format, width: int = WIDTH) -> Iterator[tuple[str, str]]:
    """The text and the code of each thing in a topic."""
    for function in topic.functions:
        yield function.text, prototype(function, number_format, "OZFFT_API ", width=width)
    for string in topic.strings:
        yield string.text, f"OZFFT_API const char {number_format.prefix}_{string.name}[];"


def section(library: Library, number_format: Format) -> str:
    parts = []
    for topic in library.topics_of(number_format):
        parts.append(banner(f"{topic.title}: {number_format.title}" if not topic.one_name else topic.title))
        if number_format == library.formats[0]:
            parts.append(comment(topic.text, "/* "))
        parts += map(number_format.fill, topic.typedefs)
        parts += (f"{comment(number_format.fill(text))}\n{code}" for text, code in declarations(topic, number_format))
    return where_it_exists(number_format, paragraphs(parts))


def macros(library: Library) -> str:
    """A macro for each topic, which declares it for a prefix P, and one for them all."""
    def macro(name: str, code: list[str]) -> str:
        return " \\\n  ".join([f"#define OZFFT_DECLARE_{name}(P)", *"\n".join(code).splitlines()])

    pasted = Format("P##", "", "")
    topics = [topic for topic in library.topics if topic.macro]
    each = [macro(topic.macro, [*map(pasted.fill, topic.typedefs),
                                *(code for _, code in declarations(topic, pasted, WIDTH - 4))]) for topic in topics]
    return paragraphs([*each, macro("FORMAT", [f"OZFFT_DECLARE_{topic.macro}(P)" for topic in topics])])


def header(library: Library) -> str:
    return from_template(library.header, constants=paragraphs(map(constants, library.constants)),
                         functions=paragraphs(section(library, each) for each in library.formats),
                         macros=macros(library))
