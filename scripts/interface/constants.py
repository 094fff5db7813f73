"""The constants of ozfft.h."""
from .model import Constant, Constants, enumeration, flag

FFTW_FLAGS = ("DESTROY_INPUT UNALIGNED CONSERVE_MEMORY EXHAUSTIVE PRESERVE_INPUT PATIENT ESTIMATE ESTIMATE_PATIENT "
              "BELIEVE_PCOST NO_DFT_R2HC NO_NONTHREADED NO_BUFFERING NO_INDIRECT_OP ALLOW_LARGE_GENERIC NO_RANK_SPLITS "
              "NO_VRANK_SPLITS NO_VRECURSE NO_SIMD NO_SLOW NO_FIXED_RADIX_LARGE_N ALLOW_PRUNING WISDOM_ONLY").split()

CONSTANTS = (
    enumeration("ozfft_status", "What an execution returns. After a failure, ozfft_last_error() gives the cause.", {
        "OZFFT_OK": "every output is correctly rounded",
        "OZFFT_NOT_FINITE": "a transform's input held a NaN or an infinity, and its outputs are NaN",
        "OZFFT_INVALID_ARGUMENT": "nothing was computed",
        "OZFFT_OUT_OF_MEMORY": "there was no room; the input of each unfinished transform is intact",
        "OZFFT_PRECISION_LIMIT": "the limit on working precision left a rounding open; the input is intact",
    }),
    Constants("The sign of the exponent. Neither direction is scaled, unless the flags say so.", [
        Constant("OZFFT_FORWARD", -1, "(-1)"),
        Constant("OZFFT_BACKWARD", 1, "(+1)"),
    ]),
    Constants("Planner flags of ozfft's own.", [
        flag("OZFFT_NORMALIZE", 28,
             "Divide by the logical size before the one rounding, so that a backward transform is the inverse."),
        flag("OZFFT_ORTHONORMAL", 27,
             "Scale as the unitary transform does, before the one rounding. Refused with OZFFT_NORMALIZE."),
        flag("OZFFT_ROUND_DOWN", 25, "Round toward minus infinity, and not to nearest."),
        flag("OZFFT_ROUND_UP", 25, "Round toward plus infinity.", bits=2),
        flag("OZFFT_ROUND_TOWARD_ZERO", 25, "Round toward zero. It has the bits of the other two together.", bits=3),
        flag("OZFFT_SHORTCUT", 29,
             "Try a cheaper FFT in a few doubles first, and leave the engine what that cannot prove. The same bits."),
        flag("OZFFT_NAN_ON_FAILURE", 30,
             "An execution that fails also fills its outputs with NaN, for callers that cannot see a status."),
        flag("OZFFT_LOCAL_NAN", 24, "In a convolution, only the outputs whose sums hold a NaN or an infinity are NaN."),
    ]),
    Constants("FFTW's planner flags. None has any effect: plans are made by rule, and inputs are preserved.", [
        Constant("OZFFT_MEASURE", 0, "(0U)"),
        *(flag(f"OZFFT_{name}", shift) for shift, name in enumerate(FFTW_FLAGS)),
    ]),
    Constants("For ozfft_set_timelimit.", [Constant("OZFFT_NO_TIMELIMIT", -1.0, "(-1.0)")]),
    enumeration("ozfft_r2r_kind", "The real-to-real transforms.", {
        "OZFFT_R2HC": "forward DFT, to halfcomplex order: r0, r1, ..., r(n/2), ..., i2, i1",
        "OZFFT_HC2R": "backward DFT, from halfcomplex order",
        "OZFFT_DHT": "Hartley",
        "OZFFT_REDFT00": "DCT-I, which needs n >= 2",
        "OZFFT_REDFT01": "DCT-III",
        "OZFFT_REDFT10": "DCT-II",
        "OZFFT_REDFT11": "DCT-IV",
        "OZFFT_RODFT00": "DST-I",
        "OZFFT_RODFT01": "DST-III",
        "OZFFT_RODFT10": "DST-II",
        "OZFFT_RODFT11": "DST-IV",
    }),
    enumeration("ozfft_convolve_mode",
                "Which outputs a convolution has, along an axis with n points of signal and m of kernel.", {
                    "OZFFT_FULL": "all n + m - 1",
                    "OZFFT_SAME": "n of them, from number (m - 1) / 2 on",
                    "OZFFT_VALID": "n - m + 1 of them, from number m - 1 on; needs m <= n",
                    "OZFFT_CYCLIC": "n, with indices modulo n and kernel element 0 at offset 0; needs m <= n",
                }),
    enumeration("ozfft_stat_id", "What ozfft_stat can report.", {
        "OZFFT_STAT_PLAN_NTTS": "number-theoretic transforms (NTTs) made while planning",
        "OZFFT_STAT_EXECUTE_NTTS": "NTTs and inverse NTTs of the last execution",
        "OZFFT_STAT_SLICE_BITS": "the bits in a slice of ozfft_plan_dft_1d_sliced; 0 for other plans",
        "OZFFT_STAT_PRIMES": "the most primes that the last execution used",
        "OZFFT_STAT_BYTES": "the memory that the plan holds",
    }),
)
