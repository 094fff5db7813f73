"""What an interface is made of.

Text in a description may hold these, which each number format fills in:

    $P        the prefix, as in ${P}_complex
    $format   the core's Format, for a body
    $wisdom   the format's Wisdom, for a body
    $real     the Fortran type of a real number, and $complex of a complex one
"""
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from string import Template


@dataclass(frozen=True)
class Format:
    prefix: str
    title: str
    core_name: str  # double stands for double_format and double_wisdom
    fortran_real: str = ""
    fortran_complex: str = ""
    condition: str = ""  # the macro that is defined where the format exists

    def fill(self, text: str) -> str:
        return Template(text).substitute(P=self.prefix, format=f"ozfft::{self.core_name}_format",
                                         wisdom=f"{self.core_name}_wisdom", real=self.fortran_real,
                                         complex=self.fortran_complex)


@dataclass(frozen=True)
class Conversion:
    """For a type that Fortran holds in another form, as it does an MPI_Comm."""
    c: str  # the C type of what Fortran passes
    function: str  # turns that into the type itself


@dataclass(frozen=True)
class Type:
    c: str  # with {} where the name goes, if that is not at the end
    fortran: str
    attributes: str = "value"  # of a Fortran argument
    conversion: Conversion | None = None

    def declare(self, name: str) -> str:
        if "{}" in self.c:
            return self.c.format(name)
        return self.c + ("" if self.c.endswith("*") else " ") + name

    def pointer(self, attributes: str) -> "Type":
        return Type(f"{self.c} *", self.fortran, attributes)

    def list(self) -> "Type":
        """An array that the function only reads."""
        return Type(f"const {self.c} *", self.fortran, "dimension(*), intent(in)")

    def result(self) -> "Type":
        """One value that the function writes."""
        return self.pointer("intent(out)")


@dataclass(frozen=True)
class Parameter:
    name: str
    type: Type
    meaning: str = ""  # for the reference; left out where the function's own text says it
    keyword: str = ""  # the name in Fortran, where FFTW's differs from ours


@dataclass(frozen=True)
class Function:
    name: str  # without the prefix
    result: Type
    parameters: Sequence[Parameter]
    text: str
    body: str  # C++ statements, one to a line


@dataclass(frozen=True)
class String:
    """An exported array of characters."""
    name: str
    text: str
    value: str  # C++


@dataclass(frozen=True)
class Topic:
    title: str
    text: str
    functions: Sequence[Function]
    strings: Sequence[String] = ()
    typedefs: Sequence[str] = ()
    macro: str = ""  # OZFFT_DECLARE_<macro>(P) declares the topic for a prefix
    one_name: bool = False  # the topic exists for the library's first format alone

    def only(self, names: Sequence[str]) -> "Topic":
        return replace(self, functions=[function for function in self.functions if function.name in names])


@dataclass(frozen=True)
class Constant:
    name: str
    value: int | float
    c: str
    text: str = ""


@dataclass(frozen=True)
class Constants:
    text: str
    members: Sequence[Constant]
    enumeration: str = ""  # the C type, or nothing for macros


@dataclass(frozen=True)
class Library:
    """A header and all that is written with it. Each path is from the top of the project, and the file's template is
    the one of the same name in templates/, with .in added."""
    header: str
    definitions: str
    fortran: str | None
    text: str
    formats: Sequence[Format]
    constants: Sequence[Constants]
    topics: Sequence[Topic]

    def topics_of(self, number_format: Format) -> Iterator[Topic]:
        return (topic for topic in self.topics if not topic.one_name or number_format == self.formats[0])


def flag(name: str, shift: int, text: str = "", bits: int = 1) -> Constant:
    return Constant(name, bits << shift, f"({bits}U << {shift})", text)


def enumeration(name: str, text: str, members: dict[str, str]) -> Constants:
    """Members are numbered from 0, so a new one goes last."""
    return Constants(text, [Constant(member, value, str(value), meaning)
                            for value, (member, meaning) in enumerate(members.items())], name)
