"""Writes the stand-in for libfftw3_mpi, whose functions forward to their twins in ozfft_mpi.h."""
from collections.abc import Iterator

from .layout import from_template, paragraphs, wrap, wrap_list
from .model import Function
from .mpi import FFTW_TOPICS
from .vocabulary import MPI_COMM, PLAN, STATUS, VOID

MPI_STAND_IN = "src/mpi/generated/fftw_mpi.cpp"

# Those that FFTW's scrambled orders concern, and the one that ends the serial stand-in too. See mpi/stand_in.h.
BODIES = {
    "mpi_local_size_1d": "return line_size(n0, 1, comm, sign, flags, {local_ni, local_i_start}, "
                         "{local_no, local_o_start});",
    "mpi_local_size_many_1d": "return line_size(n0, howmany, comm, sign, flags, {local_ni, local_i_start}, "
                              "{local_no, local_o_start});",
    "mpi_plan_dft_1d": "return plan_dft(1, &n0, 1, {0, 0}, in, out, comm, sign, flags);",
    "mpi_plan_dft": "return plan_dft(rank, n, 1, {0, 0}, in, out, comm, sign, flags);",
    "mpi_plan_many_dft": "return plan_dft(rank, n, howmany, {block, tblock}, in, out, comm, sign, flags);",
    "mpi_cleanup": "FFTW(cleanup)();",
}


def in_stand_in(c: str) -> str:
    return c.replace("${P}_plan", "Plan *").replace("${P}_real", "Real").replace("${P}_complex", "Complex")


def body(function: Function) -> str:
    arguments = ["direction(sign)" if each.name == "sign" else each.name for each in function.parameters]
    if function.name in BODIES:
        return BODIES[function.name]
    if function.result == PLAN:
        return f"return make_mpi_plan({', '.join([f'OZFFT({function.name})', 'flags', *arguments[:-1]])});"
    if function.result == STATUS:
        return f"EXECUTE({', '.join([function.name, *arguments])});"
    return f"return OZFFT({function.name})({', '.join(arguments)});"


def definitions(function: Function) -> Iterator[str]:
    def definition(name: str, comm: str, statement: str) -> str:
        result = VOID if function.result == STATUS else function.result
        parameters = [f"{comm} {each.name}" if each.type == MPI_COMM else in_stand_in(each.type.declare(each.name))
                      for each in function.parameters]
        head = wrap_list(f"EXPORT {in_stand_in(result.c)} FFTW({name})(", parameters or [""], ") {")
        return f"{head}\n{wrap(statement, '  ', '      ')}\n}}"

    yield definition(function.name, "MPI_Comm", body(function))
    if any(each.type == MPI_COMM for each in function.parameters):
        arguments = (f"MPI_Comm_f2c({each.name})" if each.type == MPI_COMM else each.name
                     for each in function.parameters)
        yield definition(f"{function.name}_f03", "MPI_Fint", f"return FFTW({function.name})({', '.join(arguments)});")


def mpi_stand_in() -> str:
    return from_template(MPI_STAND_IN, definitions=paragraphs(
        text for topic in FFTW_TOPICS for function in topic.functions for text in definitions(function)))
