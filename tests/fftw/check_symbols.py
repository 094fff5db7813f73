"""Checks that the stand-in exports exactly FFTW's public symbols, and that libozfft exports none of them.

usage: check_symbols.py C_COMPILER STAND_IN LIBOZFFT FFTW_LIBRARY...
"""
import re
import subprocess
import sys


def output_of(*command: str, text: str = "") -> str:
    return subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=True).stdout


def exports(library: str) -> set[str]:
    """The names, in which only a version string may carry a symbol version unnoticed."""
    rows = map(str.split, output_of("nm", "--dynamic", "--defined-only", library).splitlines())
    return {re.sub("(?<=_version)@.*", "", name) for _, kind, name in rows if kind != "A"}


def main() -> None:
    compiler, stand_in, libozfft, *fftw_libraries = sys.argv[1:]
    header = output_of(compiler, "-E", "-P", "-x", "c", "-", text="#include <fftw3.h>\n")
    in_c = set(re.findall(r"extern [^;(]*?\bfftw_(\w+) ?[(\[]", header))
    in_fftw = set().union(*map(exports, fftw_libraries))
    in_fortran = {name.removeprefix("dfftw_") for name in in_fftw if name.startswith("dfftw_")}
    if not {"execute", "init_threads", "version"} <= in_c or not {"execute_", "init_threads__"} <= in_fortran:
        sys.exit("FFTW's own symbols were not found")
    in_c |= {"copy_plan"}  # of FFTW 3.3.11, which may be newer than the one here
    in_fortran |= {"copy_plan_", "copy_plan__"}

    # FFTW defines every format's names from one list, though it has no binary128 on some compilers and CPUs.
    expected = {f"fftw{letter}_{name}" for letter in ("", "f", "l", "q") for name in in_c}
    expected |= {f"{letter}fftw_{name}" for letter in "dslq" for name in in_fortran}
    actual = exports(stand_in)
    faults = [f"the stand-in lacks {name}" for name in sorted(expected - actual)]
    faults += [f"the stand-in also exports {name}" for name in sorted(actual - expected)]
    faults += [f"libozfft exports {name}" for name in sorted(exports(libozfft)) if "fftw_" in name or name in expected]
    if "libfftw3" in output_of("readelf", "--dynamic", stand_in):
        faults.append("the stand-in needs the real FFTW")
    if faults:
        sys.exit("\n".join(faults))
    print(f"{len(expected)} symbols")


if __name__ == "__main__":
    main()
