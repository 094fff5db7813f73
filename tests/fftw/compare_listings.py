"""Checks that a program computes on ozfft what it computes on FFTW, within FFTW's rounding error.

usage: compare_listings.py TOLERANCE PROGRAM_ON_FFTW COMMAND_ON_OZFFT...
       compare_listings.py TOLERANCE COMMAND_ON_FFTW... -- COMMAND_ON_OZFFT...

A listing has lines of the form "label: numbers". The line "witness" holds a result that is 1 when correctly rounded,
and that FFTW gets wrong, so it tells which library did the work.
"""
import subprocess
import sys

Listing = list[tuple[str, list[float]]]


def run(command: list[str]) -> tuple[Listing, list[float]]:
    """The command's listing without the witness, and the witness."""
    result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode != 0 or result.stderr:
        sys.exit(f"{command} ended with status {result.returncode} and said:\n{result.stderr}")
    lines = (line.split(":") for line in result.stdout.splitlines())
    listing = [(label, [float(word) for word in numbers.split()]) for label, numbers in lines]
    return [line for line in listing if line[0] != "witness"], dict(listing)["witness"]


def main() -> None:
    tolerance = float(sys.argv[1])
    words = sys.argv[2:] if "--" in sys.argv else [sys.argv[2], "--", *sys.argv[3:]]
    expected, fftw_witness = run(words[:words.index("--")])
    actual, ozfft_witness = run(words[words.index("--") + 1:])
    if fftw_witness == [1] or ozfft_witness != [1]:
        sys.exit(f"the witness is {fftw_witness} on FFTW and {ozfft_witness} on ozfft")
    faults = []
    for (label, wanted), (_, found) in zip(expected, actual, strict=True):
        margin = tolerance * max(map(abs, wanted), default=0)
        if not all(abs(a - b) <= margin for a, b in zip(wanted, found, strict=True)):
            faults.append(f"differs from FFTW: {label}")
    if faults:
        sys.exit("\n".join(faults))
    print(f"{len(expected)} calls agree with FFTW")


if __name__ == "__main__":
    main()
