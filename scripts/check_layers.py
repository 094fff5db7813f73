#!/usr/bin/env python3
"""Checks that each folder of src/ includes only its own headers and those of the folders below it.

The order is the one in which src/CMakeLists.txt adds the folders, from the bottom up.
"""
import argparse
import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

ADDED_FOLDER = re.compile(r"^\s*(?:ozfft_add_layer|add_subdirectory)\((\w+)", re.MULTILINE)
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)')
SUFFIXES = {".c", ".cpp", ".h"}


def included_folder(source: Path, file: Path, header: str) -> str | None:
    """The folder in which the compiler would find the header: beside the file, or else from the top."""
    for directory in (file.parent, source):
        path = Path(os.path.normpath(directory / header))
        if path.is_file() and path.is_relative_to(source):
            return path.relative_to(source).parts[0]
    return None


def faults(source: Path) -> Iterator[str]:
    order = ADDED_FOLDER.findall((source / "CMakeLists.txt").read_text(encoding="utf-8"))
    for folder in sorted(path for path in source.iterdir() if path.is_dir()):
        if folder.name not in order:
            yield f"{folder}: CMakeLists.txt gives this folder no place among the layers"
            continue
        usable = order[:order.index(folder.name) + 1]
        for file in sorted(path for path in folder.rglob("*") if path.suffix in SUFFIXES):
            for number, line in enumerate(file.read_text(encoding="utf-8").splitlines(), 1):
                include = INCLUDE.match(line)
                used = included_folder(source, file, include[1]) if include else None
                if used is not None and used not in usable:
                    yield f"{file}:{number}: {folder.name} uses {used}, which is not below it"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", nargs="?", type=Path, default=Path(__file__).parent.parent / "src",
                        help="the directory of the layers; the project's src/ by default")
    found = list(faults(parser.parse_args().source.resolve()))
    print("\n".join(found) or "Every layer depends only downward.")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
