"""The planners, and the calls that run a plan on new arrays. Each family of transforms has the same set of them."""
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from .model import Function, Parameter, Topic, Type
from .vocabulary import (COMPLEX, FLAGS, INT, PLAN, R2R_KIND, RANK, REAL, SIGN, STATUS, THE_PLAN, executed_array,
                         integer, planned_array)

LENGTHS = Parameter("n", INT.list(), "the length of each axis, in row-major order: one number, or a list of `rank`")


@dataclass(frozen=True)
class Call:
    """One way of passing arrays, as api/request.h names them."""
    name: str
    noun: str
    arrays: dict[str, Type]
    note: str = ""

    def operands(self) -> str:
        inputs = [name for name in self.arrays if name in ("in", "ri", "ii")]
        outputs = [name for name in self.arrays if name not in inputs]
        imaginary = [*(inputs[1:] or ["nullptr"]), *outputs[1:]] if len(self.arrays) > 2 else []
        return f"{{Call::{self.name}, {', '.join([inputs[0], outputs[0], *imaginary])}}}"

    def planned_arrays(self) -> list[Parameter]:
        return [planned_array(name, element) for name, element in self.arrays.items()]

    def options(self, rank: int | None) -> tuple[list[Parameter], str]:
        """The parameters after the arrays, and the same as the end of a Request. `rank` is that of the name, if any."""
        if self.name == "dft":
            return [SIGN, FLAGS], "flags, sign"
        if self.name != "r2r":
            return [FLAGS], "flags"
        meaning = "the transform along each axis: one ozfft_r2r_kind, or a list of `rank`"
        if rank is None:
            return [Parameter("kind", R2R_KIND.list(), meaning), FLAGS], "flags, OZFFT_FORWARD, kind"
        kinds = [Parameter(name, R2R_KIND) for name in numbered("kind", rank)]
        return [*kinds, FLAGS], "flags, OZFFT_FORWARD, kinds.data()"


def numbered(name: str, rank: int) -> list[str]:
    return [name] if rank == 1 else [f"{name}{axis}" for axis in range(rank)]


def planner(call: Call, name: str, parameters: Sequence[Parameter], text: str, shape: str,
            rank: int | None = None) -> Function:
    options, request = call.options(rank)
    kinds = ", ".join(option.name for option in options if option.type == R2R_KIND)
    return Function(name, PLAN, [*parameters, *options], f"{text} {call.note}".strip(),
                    (f"const std::array kinds{{{kinds}}};\n" if kinds else "") +
                    f"const Request request{{&$format, {call.operands()}, {request}}};\n"
                    f"return static_cast<${{P}}_plan>(plan(request, {shape}));")


def basic_planners(call: Call) -> Iterator[Function]:
    for rank in (1, 2, 3):
        lengths = numbered("n", rank)
        parameters = [*(Parameter(name, INT) for name in lengths), *call.planned_arrays()]
        yield planner(call, f"plan_{call.name}_{rank}d", parameters,
                      f"Plans a {call.noun} of {' x '.join(lengths)} points.", f"{{{', '.join(lengths)}}}", rank)
    yield planner(call, f"plan_{call.name}", [RANK, LENGTHS, *call.planned_arrays()],
                  f"Plans a {call.noun} of an array of shape n[0] x ... x n[rank - 1].", "RowMajorShape{rank, n}")


def many_planner(call: Call) -> Function:
    def storage(embed: str, stride: str, distance: str, array: str) -> list[Parameter]:
        return [Parameter(embed, INT.list(), f"the shape of a larger array that each {array} lies in, or NULL"),
                Parameter(stride, INT, f"the step from one {array} element to the next"),
                Parameter(distance, INT, f"the step from one transform's {array} to the next one's")]

    source, target = call.planned_arrays()
    parameters = [RANK, LENGTHS, Parameter("howmany", INT, "the number of transforms; 0 plans nothing to do"),
                  source, *storage("inembed", "istride", "idist", "input"),
                  target, *storage("onembed", "ostride", "odist", "output")]
    return planner(call, f"plan_many_{call.name}", parameters,
                   f"Plans a batch of {call.noun}s. Element j of transform t is in[t * idist + j * istride], where j "
                   "is a row-major index into the shape inembed (if NULL, the array's own). Likewise for the output.",
                   "\n    RowMajorShape{rank, n, howmany, {inembed, istride, idist}, {onembed, ostride, odist}}")


def guru_planners(call: Call) -> Iterator[Function]:
    for bits, integers in (("", ""), ("64", ", in 64-bit integers")):
        dimensions = Type(f"ozfft_iodim{bits}", f"type(${{P}}_iodim{bits})").list()
        parameters = [RANK, Parameter("dims", dimensions, "each axis: its length, its input and its output stride"),
                      Parameter("howmany_rank", INT, "the number of loops around the transform"),
                      Parameter("howmany_dims", dimensions, "each loop: its count, its input and its output stride"),
                      *call.planned_arrays()]
        yield planner(call, f"plan_guru{bits}_{call.name}", parameters,
                      f"Plans {call.noun}s with any strides{integers}: dims are the axes of one transform, and "
                      "howmany_dims the loops around it.",
                      f"GuruShape<ozfft_iodim{bits}>{{rank, dims, howmany_rank, howmany_dims}}")


def executor(call: Call) -> Function:
    return Function(f"execute_{call.name}", STATUS,
                    [THE_PLAN, *(executed_array(name, element) for name, element in call.arrays.items())],
                    f"Runs the plan of a {call.noun} on other arrays of the same layout. Several threads may do so "
                    "with one plan at once.", f"return execute($format, plan, {call.operands()});")


def family(call: Call, split: Call | None = None) -> list[Function]:
    functions = [*basic_planners(call), many_planner(call), *guru_planners(call), executor(call)]
    return functions if split is None else [*functions, *guru_planners(split), executor(split)]


def convolution_planner(call: Call) -> Function:
    source, target = call.planned_arrays()
    parameters = [Parameter("rank", INT, "the number of axes"), Parameter("n", INT.list(), "the signal's shape"),
                  source, Parameter("m", INT.list(), "the kernel's shape"),
                  Parameter("kernel", call.arrays["in"].list(), "the kernel, which the planner copies"), target,
                  Parameter("mode", integer("ozfft_convolve_mode"), "which outputs to compute")]
    return planner(call, f"plan_{call.name}", parameters,
                   f"Plans a {call.noun} of an array of shape n with a kernel of shape m, which is copied now. out has "
                   "the shape that the mode gives, and may be in if that is large enough.",
                   "ConvolutionShape{rank, n, m, kernel, mode}")


APART = "Real and imaginary parts are in arrays of their own."
HALF = "The lengths are the real array's, and the complex array keeps half of the last axis: its length / 2 + 1."

DFT = Call("dft", "complex transform", {"in": COMPLEX, "out": COMPLEX})
R2C = Call("dft_r2c", "real-to-complex transform", {"in": REAL, "out": COMPLEX}, HALF)
C2R = Call("dft_c2r", "complex-to-real transform", {"in": COMPLEX, "out": REAL}, HALF)
R2R = Call("r2r", "real-to-real transform", {"in": REAL, "out": REAL})
SPLIT_DFT = Call("split_dft", "split complex transform", {"ri": REAL, "ii": REAL, "ro": REAL, "io": REAL},
                 f"{APART} It is forward: to go backward, swap ri with ii and ro with io.")
SPLIT_R2C = Call("split_dft_r2c", "split real-to-complex transform", {"in": REAL, "ro": REAL, "io": REAL}, APART)
SPLIT_C2R = Call("split_dft_c2r", "split complex-to-real transform", {"ri": REAL, "ii": REAL, "out": REAL}, APART)
CONVOLUTIONS = (Call("convolve", "real convolution", {"in": REAL, "out": REAL}),
                Call("convolve_complex", "complex convolution", {"in": COMPLEX, "out": COMPLEX}))

TRANSFORMS = (
    Topic("Complex transforms", "Along each axis, out[k] is the sum over j of in[j] exp(sign 2 pi i j k / n).",
          family(DFT, SPLIT_DFT), macro="COMPLEX"),
    Topic("Real to complex",
          "The forward transform of real data. Half of the last axis is left out, since it mirrors the other half. In "
          "place, and unless the caller gives strides, a real row of n numbers is padded to 2 (n / 2 + 1).",
          family(R2C, SPLIT_R2C), macro="REAL_TO_COMPLEX"),
    Topic("Complex to real",
          "The backward transform to real data, with the layouts of the forward one. Out of place, the input is "
          "preserved.", family(C2R, SPLIT_C2R), macro="COMPLEX_TO_REAL"),
    Topic("Real to real", "Halfcomplex, Hartley, cosine and sine transforms, with one kind for each axis.",
          family(R2R), macro="REAL_TO_REAL"),
)
CONVOLUTION = Topic("Convolution", "out[k] is the exact sum over j of in[j] kernel[k - j], rounded once.",
                    [function(call) for call in CONVOLUTIONS for function in (convolution_planner, executor)],
                    macro="CONVOLUTION")

BASIC_NAMES = [function.name for call in (DFT, R2C, C2R, R2R) for function in (*basic_planners(call), executor(call))]
