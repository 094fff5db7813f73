"""Writes a Fortran include file. Its template may use $notice, $constants, $dimension_types and $procedures."""
from collections.abc import Iterator
from dataclasses import dataclass, replace

from .layout import from_template, paragraphs, wrap
from .model import Constant, Format, Function, Library, Type
from .vocabulary import STATUS, VOID


@dataclass(frozen=True)
class Binding:
    """A Fortran procedure. Where it cannot be bound to the C function itself, it is bound to an adapter."""
    name: str
    result: Type
    adapter: Function | None


def bindings(function: Function) -> Iterator[Binding]:
    """Fortran can neither `call` a function nor bind a subroutine and a function to one symbol. So where C returns a
    status, FFTW's name is a subroutine that drops it, and the function that gives it has _status added."""
    forms = {function.name: function.result}
    if function.result == STATUS:
        forms = {function.name: VOID, f"{function.name}_status": STATUS}
    parameters, arguments = [], []
    for parameter in function.parameters:
        conversion = parameter.type.conversion
        parameters.append(replace(parameter, type=Type(conversion.c, "")) if conversion else parameter)
        arguments.append(f"{conversion.function}({parameter.name})" if conversion else parameter.name)
    for name, result in forms.items():
        body = f"{'' if result == VOID else 'return '}${{P}}_{function.name}({', '.join(arguments)});"
        is_direct = result == function.result and parameters == list(function.parameters)
        yield Binding(name, result, None if is_direct else Function(f"fortran_{name}", result, parameters, "", body))


def procedure(function: Function, binding: Binding) -> str:
    form = "subroutine" if binding.result == VOID else "function"
    name = f"${{P}}_{binding.name}"
    dummies = {parameter.keyword or parameter.name: parameter.type for parameter in function.parameters}
    head = wrap(f"{form} {name}({', '.join(dummies)})", " " * 4, " " * 8, 112).replace("\n", " &\n")
    lines = [f"{head} &", f"        bind(C, name='${{P}}_{(binding.adapter or function).name}')", "      import"]
    lines += (f"      {kind.fortran}, {kind.attributes} :: {dummy}" for dummy, kind in dummies.items())
    if binding.result != VOID:
        lines.append(f"      {binding.result.fortran} :: {name}")
    return "\n".join([*lines, f"    end {form} {name}"])


def procedures(library: Library, number_format: Format) -> str:
    code = number_format.fill(paragraphs(procedure(function, binding) for topic in library.topics_of(number_format)
                                         for function in topic.functions for binding in bindings(function)))
    condition = number_format.condition  # ozfft_configure_fortran reads these two lines
    return f"    ! if {condition}\n{code}\n    ! end if {condition}" if condition else code


def dimension_types(number_format: Format) -> str:
    return number_format.fill(paragraphs(
        f"  type, bind(C) :: ${{P}}_{name}\n    integer({kind}) :: n, is, os\n  end type ${{P}}_{name}"
        for name, kind in (("iodim", "C_INT"), ("iodim64", "C_INTPTR_T"))))


def constant(member: Constant) -> str:
    kind = "integer(C_INT)" if isinstance(member.value, int) else "real(C_DOUBLE)"
    return f"  {kind}, parameter :: {member.name} = {member.value}"


def fortran(library: Library, path: str) -> str:
    return from_template(path,
                         constants=paragraphs("\n".join(map(constant, group.members)) for group in library.constants),
                         dimension_types=paragraphs(map(dimension_types, library.formats)),
                         procedures=paragraphs(procedures(library, each) for each in library.formats))
