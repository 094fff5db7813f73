"""Writes the C++ definitions of a header's functions. The template may use $notice and $definitions."""
import re
from dataclasses import replace

from .layout import from_template, paragraphs, prototype, where_it_exists, wrap
from .model import Format, Function, Library, Parameter
from .write_fortran import bindings


def definition(function: Function, number_format: Format, before: str = "") -> str:
    def unnamed_if_unused(parameter: Parameter) -> Parameter:
        used = re.search(rf"\b{parameter.name}\b", function.body)
        return parameter if used else replace(parameter, name=f"/*{parameter.name}*/")

    named = replace(function, parameters=[unnamed_if_unused(parameter) for parameter in function.parameters])
    body = "\n".join(wrap(line, "  ", "      ") for line in number_format.fill(function.body).splitlines())
    return prototype(named, number_format, before, " {") + (f"\n{body}\n}}" if body else "}")


def section(library: Library, number_format: Format) -> str:
    parts = []
    for topic in library.topics_of(number_format):
        parts.append(f"// {topic.title}: {number_format.title}.")
        for function in topic.functions:
            parts.append(definition(function, number_format))
            if library.fortran is not None:
                parts += (definition(binding.adapter, number_format, "FOR_FORTRAN ")
                          for binding in bindings(function) if binding.adapter is not None)
        parts += (f"const char {number_format.prefix}_{string.name}[] = {string.value};" for string in topic.strings)
    return where_it_exists(number_format, paragraphs(parts))


def definitions(library: Library) -> str:
    return from_template(library.definitions,
                         definitions=paragraphs(section(library, each) for each in library.formats))
