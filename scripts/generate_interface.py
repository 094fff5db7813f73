#!/usr/bin/env python3
"""Writes the headers, their definitions, the Fortran interfaces and the reference from scripts/interface/.

The results are committed, so that a build needs no Python. Run this after changing the description.
"""
import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from interface.libraries import LIBRARIES
from interface.write_definitions import definitions
from interface.write_fortran import fortran
from interface.write_header import header
from interface.write_mpi_stand_in import MPI_STAND_IN, mpi_stand_in
from interface.write_reference import reference

REFERENCE = "docs/reference.md"


def generated_files() -> Iterator[tuple[str, str]]:
    for library in LIBRARIES:
        yield library.header, header(library)
        yield library.definitions, definitions(library)
        if library.fortran is not None:
            yield library.fortran, fortran(library, library.fortran)
    yield MPI_STAND_IN, mpi_stand_in()
    yield REFERENCE, reference(LIBRARIES, REFERENCE)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a file is out of date")
    parser.add_argument("--top", type=Path, default=Path(__file__).resolve().parents[1],
                        help="the directory that the files lie below; the project's own by default")
    options = parser.parse_args()

    status = 0
    for name, text in generated_files():
        path = options.top / name
        if path.exists() and path.read_text(encoding="utf-8") == text:
            continue  # a file that keeps its time is not compiled again
        if options.check:
            print(f"{name} is out of date: change scripts/interface/, and run scripts/generate_interface.py")
            status = 1
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
            print(f"wrote {name}")
    return status


if __name__ == "__main__":
    sys.exit(main())
