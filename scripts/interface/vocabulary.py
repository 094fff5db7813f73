"""The formats, types and parameters that the descriptions share."""
from .model import Conversion, Format, Parameter, Type

FIXED_SIZE_FORMATS = (
    Format("ozfft", "double", "double", "real(C_DOUBLE)", "complex(C_DOUBLE_COMPLEX)"),
    Format("ozfftf", "float", "float", "real(C_FLOAT)", "complex(C_FLOAT_COMPLEX)"),
    Format("ozfftl", "long double", "long_double", "real(C_LONG_DOUBLE)", "complex(C_LONG_DOUBLE_COMPLEX)"),
    Format("ozfftdd", "double-double", "double_double", "type(ozfftdd_real)", "type(ozfftdd_complex)"),
    Format("ozfftq", "binary128", "binary128", "real(C_OZFFT_BINARY128)", "complex(C_OZFFT_BINARY128)",
           condition="OZFFT_HAVE_BINARY128"),
)


def integer(c: str) -> Type:
    return Type(c, "integer(C_INT)")


def address(c: str) -> Type:
    return Type(c, "type(C_PTR)")


def callback(c: str) -> Type:
    return Type(c, "type(C_FUNPTR)")


VOID = Type("void", "")
INT = integer("int")
STATUS = integer("ozfft_status")
R2R_KIND = integer("ozfft_r2r_kind")
SIZE = Type("size_t", "integer(C_SIZE_T)")
PTRDIFF = Type("ptrdiff_t", "integer(C_INTPTR_T)")
DOUBLE = Type("double", "real(C_DOUBLE)")
TEXT = Type("char", "character(kind=C_CHAR)").list()
FILE = address("FILE *")
PLAN = address("${P}_plan")
REAL = Type("${P}_real", "$real")
COMPLEX = Type("${P}_complex", "$complex")
MPI_COMM = Type("MPI_Comm", "integer(C_INT)", conversion=Conversion("MPI_Fint", "MPI_Comm_f2c"))

THE_PLAN = Parameter("plan", PLAN, keyword="p")
RANK = Parameter("rank", INT, "the number of axes; 0 makes a plan that copies")
SIGN = Parameter("sign", INT, "the sign of the exponent: OZFFT_FORWARD or OZFFT_BACKWARD")
FLAGS = Parameter("flags", integer("unsigned"), "planner flags joined by bitwise or, or 0")

ARRAY_MEANINGS = {
    "in": "the input array",
    "out": "the output array, which may be the input array",
    "ri": "the real parts of the input",
    "ii": "the imaginary parts of the input",
    "ro": "the real parts of the output",
    "io": "the imaginary parts of the output",
}


def planned_array(name: str, element: Type) -> Parameter:
    # A plan keeps the address. FFTW's intent(out) would let a Fortran compiler drop what was stored before planning.
    return Parameter(name, element.pointer("dimension(*), target"), ARRAY_MEANINGS[name])


def executed_array(name: str, element: Type) -> Parameter:
    # Strides may leave outputs as they were. An input may be a constant, or the same array as the output.
    attributes = "dimension(*), intent(inout)" if name in ("out", "ro", "io") else "dimension(*)"
    return Parameter(name, element.pointer(attributes), ARRAY_MEANINGS[name])
