"""ozfft_mpi.h: FFTW-MPI's interface, and the planners for boxes."""
from collections.abc import Iterator, Sequence

from .model import Constant, Constants, Function, Library, Parameter, Topic, Type, flag
from .transforms import C2R, DFT, R2C, R2R, Call, numbered
from .vocabulary import (FIXED_SIZE_FORMATS, FLAGS, INT, MPI_COMM, PLAN, PTRDIFF, R2R_KIND, SIGN, STATUS, THE_PLAN,
                         VOID, executed_array)

COMM = Parameter("comm", MPI_COMM, "the ranks that share the array")
RANK = Parameter("rank", INT, "the number of axes", keyword="rnk")
LENGTHS = Parameter("n", PTRDIFF.list(), "the length of each axis of the whole array")
HOWMANY = Parameter("howmany", PTRDIFF, "the number of arrays, which are interleaved: each point holds one of each")
RANGES = Type("ozfft_mpi_range", "type(ozfft_mpi_range)").list()


def block(name: str, axis: str) -> Parameter:
    return Parameter(name, PTRDIFF, f"how many indices of {axis} a rank holds, or OZFFT_MPI_DEFAULT_BLOCK")


BLOCK0, BLOCK1 = block("block0", "the first axis"), block("block1", "the second axis")


def lengths(rank: int) -> tuple[list[Parameter], str]:
    """The parameters of a function that has its rank in its name, and the statement that makes them a list."""
    names = [f"n{axis}" for axis in range(rank)]
    return [Parameter(name, PTRDIFF) for name in names], f"const std::array n{{{', '.join(names)}}};\n"


def local_range(suffix: str, axis: str) -> list[Parameter]:
    return [Parameter(f"local_n{suffix}", PTRDIFF.result(), f"receives how many indices of {axis} this rank holds"),
            Parameter(f"local_{suffix}_start", PTRDIFF.result(), "receives the first of those")]


def local_sizes() -> Iterator[Function]:
    for transposed in (False, True):
        suffix = "_transposed" if transposed else ""
        results = local_range("0", "the first axis") + (local_range("1", "the second axis") if transposed else [])
        ranges = "comm, {local_n0, local_0_start}" + (", {local_n1, local_1_start}" if transposed else "")
        default, given = ("0", "block1") if transposed else ("std::nullopt", "std::nullopt")
        text = "Gives this rank's slab of {}" + (", and its slab when that is transposed." if transposed else ".")
        for rank in (2, 3):
            parameters, statement = lengths(rank)
            yield Function(f"mpi_local_size_{rank}d{suffix}", PTRDIFF, [*parameters, COMM, *results],
                           text.format(f"an array of {' x '.join(each.name for each in parameters)} points"),
                           f"{statement}return local_size({rank}, n.data(), 1, 0, {default}, {ranges});")
        yield Function(f"mpi_local_size{suffix}", PTRDIFF, [RANK, LENGTHS, COMM, *results],
                       text.format("an array of any rank"), f"return local_size(rank, n, 1, 0, {default}, {ranges});")
        yield Function(f"mpi_local_size_many{suffix}", PTRDIFF,
                       [RANK, LENGTHS, HOWMANY, BLOCK0, *([BLOCK1] if transposed else []), COMM, *results],
                       text.format("a batch in blocks of a given size"),
                       f"return local_size(rank, n, howmany, block0, {given}, {ranges});")
    for name, what in (("1d", "a complex transform"), ("many_1d", "a batch of them")):
        howmany = [HOWMANY] if name == "many_1d" else []
        yield Function(f"mpi_local_size_{name}", PTRDIFF,
                       [*lengths(1)[0], *howmany, COMM, SIGN, FLAGS, *local_range("i", "the input"),
                        *local_range("o", "the output")],
                       "Gives this rank's inputs and outputs of complex transforms of one dimension, which depend on "
                       f"the sign. This is for {what}.",
                       f"return local_line_size(n0, {'howmany' if howmany else 1}, comm, sign, {{}}, "
                       "{local_ni, local_i_start}, {local_no, local_o_start});")


def planner(call: Call, name: str, parameters: Sequence[Parameter], text: str, shape: str, *, before: str = "",
            rank: int | None = None) -> Function:
    options, request = call.options(rank)
    if any(option.type == R2R_KIND for option in options) and rank is not None:
        before += f"const std::array kinds{{{', '.join(numbered('kind', rank))}}};\n"
    return Function(f"mpi_plan_{name}", PLAN, [*parameters, COMM, *options], text,
                    f"{before}const Request request{{nullptr, {call.operands()}, {request}}};\n"
                    f"const CollectiveShape shape{{Distribution::{shape}}};\n"
                    'return static_cast<${P}_plan>(plan("$P", request, shape, comm));')


def slab_planners(call: Call) -> Iterator[Function]:
    arrays = call.planned_arrays()
    for rank in (1, 2, 3) if call is DFT else (2, 3):
        parameters, statement = lengths(rank)
        yield planner(call, f"{call.name}_{rank}d", [*parameters, *arrays],
                      f"Plans a {call.noun} of {' x '.join(each.name for each in parameters)} points, in slabs.",
                      f"slabs, {rank}, n.data()", before=statement, rank=rank)
    yield planner(call, call.name, [RANK, LENGTHS, *arrays], f"Plans a {call.noun} of any rank, in slabs.",
                  "slabs, rank, n")
    blocks = ("block", "tblock") if call is DFT else ("iblock", "oblock")
    yield planner(call, f"many_{call.name}",
                  [RANK, LENGTHS, HOWMANY, block(blocks[0], "the input's cut axis"),
                   block(blocks[1], "the output's cut axis"), *arrays],
                  f"Plans a batch of {call.noun}s, in slabs of a given size.",
                  f"slabs, rank, n, howmany, {', '.join(blocks)}")


def box_planner(call: Call) -> Function:
    source, target = call.planned_arrays()
    return planner(call, f"box_{call.name}",
                   [RANK, LENGTHS, Parameter("in_box", RANGES, "this rank's inputs: a range for each axis"), source,
                    Parameter("out_box", RANGES, "this rank's outputs"), target],
                   f"Plans a {call.noun} of which each rank holds one box of the input and one of the output.",
                   "boxes, rank, n, 1, 0, 0, in_box, out_box")


def transposes() -> Iterator[Function]:
    parameters, statement = lengths(2)
    call = Call("r2r", "transpose", R2R.arrays)
    for name, what in (("", "reals"), ("many_", "tuples of howmany reals")):
        more = [HOWMANY, BLOCK0, BLOCK1] if name else []
        yield Function(f"mpi_plan_{name}transpose", PLAN, [*parameters, *more, *call.planned_arrays(), COMM, FLAGS],
                       f"Plans to turn an n0 x n1 matrix of {what} into its n1 x n0 transpose. Both are cut between "
                       "rows.",
                       f"{statement}const CollectiveShape shape{{Distribution::transpose, 2, n.data()"
                       f"{''.join(f', {each.name}' for each in more)}}};\n"
                       f'return static_cast<${{P}}_plan>(plan("$P", {{nullptr, {call.operands()}, flags}}, '
                       "shape, comm));")


def executor(call: Call) -> Function:
    return Function(f"mpi_execute_{call.name}", STATUS,
                    [THE_PLAN, *(executed_array(name, element) for name, element in call.arrays.items())],
                    f"Runs the plan of a {call.noun}{', or of a transpose,' if call is R2R else ''} on other arrays "
                    "of the same layout.", f"return ${{P}}_execute_{call.name}(plan, in, out);")


def wisdom(verb: str, text: str) -> Function:
    return Function(f"mpi_{verb}_wisdom", VOID, [Parameter("comm", MPI_COMM, keyword="comm_")], text,
                    f"{verb}_wisdom({{${{P}}_export_wisdom_to_string, ${{P}}_import_wisdom_from_string}}, comm);")


CALLS = (DFT, R2C, C2R, R2R)

BOXES = Topic("Boxes",
              "A box is stored row-major, with no padding, and may be empty. The boxes of all ranks cover the array "
              "once. On the complex side of a real transform the last axis has n / 2 + 1 indices.",
              [box_planner(call) for call in CALLS])

FFTW_TOPICS = (
    Topic("Local sizes",
          "Each returns the number of elements to allocate, or -1 for wrong arguments, and talks to no other rank. "
          "For r2c and c2r, give the lengths of the complex array: the real one needs twice as many reals.",
          list(local_sizes())),
    Topic("Slabs",
          "The first axis is cut into blocks, or the second for an array that is transposed. The real array of r2c and "
          "c2r has rows of 2 (n / 2 + 1) numbers, in place or not.",
          [function for call in CALLS for function in slab_planners(call)]),
    Topic("Transposes", "With OZFFT_MPI_TRANSPOSED_IN or OZFFT_MPI_TRANSPOSED_OUT, a rank stores its rows of that "
          "side by columns.", list(transposes())),
    Topic("Execution on other arrays", "These are collective, as ozfft_execute is for such a plan. A rank that holds "
          "nothing may pass NULL.", [executor(call) for call in CALLS]),
    Topic("Setup and wisdom", "ozfft needs none of these. They serve programs that were written for FFTW.", [
        Function("mpi_init", VOID, [], "Does nothing.", ""),
        Function("mpi_cleanup", VOID, [], "The same as ${P}_cleanup.", "${P}_cleanup();"),
        wisdom("gather", "Gives rank 0 the wisdom that any rank has imported. Collective."),
        wisdom("broadcast", "Gives every rank the wisdom that rank 0 has imported. Collective."),
    ]),
)

MPI = Library(
    header="include/ozfft_mpi.h",
    definitions="src/mpi/generated/ozfft_mpi.cpp",
    fortran="src/mpi/generated/ozfft-mpi-only.f03",
    text="Transforms of arrays that the ranks of an MPI communicator share, in every format of `ozfft.h`. The planners "
         "are collective, and return a plan on every rank or on none.",
    formats=FIXED_SIZE_FORMATS,
    constants=[Constants("Planner flags for slabs. Their values differ from FFTW's.", [
        flag("OZFFT_MPI_TRANSPOSED_IN", 22, "The input's first two axes are exchanged, so it is cut along the second."),
        flag("OZFFT_MPI_TRANSPOSED_OUT", 23, "The same for the output. It saves an exchange."),
        Constant("OZFFT_MPI_SCRAMBLED_IN", 0, "(0U)", "Accepted: natural order is one valid scrambling."),
        Constant("OZFFT_MPI_SCRAMBLED_OUT", 0, "(0U)", "Likewise."),
    ])],
    topics=[*FFTW_TOPICS[:2], BOXES, *FFTW_TOPICS[2:]])
