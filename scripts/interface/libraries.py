"""The headers, and what each one declares."""
from .constants import CONSTANTS
from .model import Format, Function, Library, Parameter, Topic, Type
from .mpi import MPI
from .services import COMPATIBILITY, COUNT, FREE, MEMORY, ONE_NAME, PLANS, THREAD_SETTINGS, WISDOM
from .transforms import BASIC_NAMES, CONVOLUTION, TRANSFORMS
from .vocabulary import FIXED_SIZE_FORMATS, address

OZFFT = Library(
    header="include/ozfft.h",
    definitions="src/api/generated/ozfft.cpp",
    fortran="src/fortran/generated/ozfft.f03",
    text="The entries are for double. Each function has a twin for float under `ozfftf_`, for long double under "
         "`ozfftl_`, for binary128 under `ozfftq_` and for double-double under `ozfftdd_`.",
    formats=FIXED_SIZE_FORMATS,
    constants=CONSTANTS,
    topics=[PLANS, *TRANSFORMS, CONVOLUTION, MEMORY, THREAD_SETTINGS, WISDOM, COMPATIBILITY, ONE_NAME])

MPFR_MEMORY = Topic("Memory", "Arrays made with mpfr_init2 serve as well.", [
    *(Function(f"alloc_{kind}", address(f"${{P}}_{kind} *"), [COUNT, Parameter("precision", Type("mpfr_prec_t", ""))],
               f"Returns n {kind} zeros of one precision, or NULL if there is no room. Their digits lie in the same "
               "block, so release them with ozfft_mpfr_free alone, and never pass one to mpfr_clear, mpfr_set_prec, "
               "mpfr_prec_round or mpfr_swap.",
               f"return static_cast<${{P}}_{kind} *>(allocate_mpfr(n, {parts}, precision));")
      for kind, parts in (("real", 1), ("complex", 2))),
    FREE])

MPFR = Library(
    header="include/ozfft_mpfr.h",
    definitions="src/api/generated/ozfft_mpfr.cpp",
    fortran=None,
    text="The basic planners, for arrays of MPFR numbers. A plan is tied to no precision: each output is rounded to "
         "its own.",
    formats=[Format("ozfft_mpfr", "MPFR", "mpfr")],
    constants=[],
    topics=[PLANS, *(topic.only(BASIC_NAMES) for topic in TRANSFORMS), MPFR_MEMORY, THREAD_SETTINGS])

LIBRARIES = (OZFFT, MPFR, MPI)
