"""Builds and runs each C block of a page that has a `main`, and compares what it prints with the text block after it.

A line of three dots in that block stands for any lines.
"""
import argparse
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from markdown import blocks

INCLUDE = Path(__file__).resolve().parents[2] / "include"


def matches(shown: str, printed: str) -> bool:
    pattern = "".join(r"(.*\n)+" if line == "..." else re.escape(line) + "\n" for line in shown.splitlines())
    return re.fullmatch(pattern, printed) is not None


def fault(source: str, shown: str, compiler: str, library: Path) -> str | None:
    with tempfile.TemporaryDirectory() as work:
        program = f"{work}/program"
        built = subprocess.run([compiler, "-std=c99", "-Wall", "-Wextra", "-Werror", f"-I{INCLUDE}", "-o", program,
                                "-xc", "-", "-xnone", library, f"-Wl,-rpath,{library.parent}", "-lm"],
                               input=source, capture_output=True, encoding="utf-8")
        if built.returncode != 0:
            return f"does not build:\n{built.stderr}"
        ran = subprocess.run([program], capture_output=True, encoding="utf-8")
    if ran.returncode != 0 or ran.stderr:
        return f"fails with status {ran.returncode}:\n{ran.stderr}"
    return None if matches(shown, ran.stdout) else f"prints something else:\n{ran.stdout}"


def faults(page: Path, compiler: str, library: Path) -> Iterator[str]:
    found = blocks(page)
    programs = [index for index, (_, language, text) in enumerate(found) if language == "c" and " main(" in text]
    if not programs:
        yield f"{page}: there is no program"
    for index in programs:
        line, _, source = found[index]
        if index + 1 == len(found) or found[index + 1][1] != "text":
            yield f"{page}:{line}: the program has no output after it"
        elif cause := fault(source, found[index + 1][2], compiler, library):
            yield f"{page}:{line}: the program {cause}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("compiler")
    parser.add_argument("library", type=Path, help="libozfft.so")
    parser.add_argument("pages", type=Path, nargs="+")
    given = parser.parse_args()
    found = [text for page in given.pages for text in faults(page, given.compiler, given.library.resolve())]
    print("\n".join(found) or "Every program prints what its page shows.")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
