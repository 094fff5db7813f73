#!/usr/bin/env python3
"""Runs clang-tidy on source files, once each, however many times the build compiles them."""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

Command = dict[str, str]

ROOT = Path(__file__).resolve().parent.parent

# From version 21 on, clang-tidy does not walk the system's headers, which halves its time.
SUFFIX = os.environ.get("CLANG_SUFFIX", "-22")

# What only steers the generation of code, and the build's own precompiled headers, which are GCC's.
LEFT_OUT = re.compile(r" (-O\w|-fPI[CE]|-fopenmp|-fvisibility\S*|-fno-(inline|ipa-icf|stack-\w+)|-include \S+)(?= )")

# As in cmake/Precompile.cmake. Parsing them for every file would take most of the time that is left.
HEADERS = "algorithm array atomic cmath cstring functional map memory mutex numeric optional span string vector".split()
TEST_HEADERS = [*HEADERS, "gmpxx.h", "gtest/gtest.h", "random"]


def one_command_each(build: Path) -> dict[Path, Command]:
    """A command for each source file. The stand-in has one for each format, and a kernel for each instruction set."""
    commands: dict[Path, Command] = {}
    for command in json.loads((build / "compile_commands.json").read_text()):
        command["command"] = LEFT_OUT.sub("", command["command"])
        file = Path(command["file"]).resolve()
        if file.name.endswith(".simd.cpp"):
            # A generated wrapper includes the kernel. The last one is that of the widest vectors.
            kernel = re.findall(r"#include <(.*)>", file.read_text())[-1]
            commands[ROOT / "src" / kernel] = command
        elif not file.name.startswith("cmake_pch"):
            commands.setdefault(file, command)
    return commands


def gcc_headers() -> str:
    """The directory of the headers that only GCC ships, such as quadmath.h."""
    return subprocess.check_output(["gcc", "-print-file-name=include"], text=True).strip()


def precompile(headers: list[str], file: Path) -> list[str]:
    """Precompiles the headers to the file, and returns the flags that use it."""
    source = file.with_suffix(".h")
    source.write_text("".join(f"#include <{header}>\n" for header in headers))
    flags = ["-std=c++20", "-fopenmp", "-fno-fast-math", "-ffp-contract=off", "-DGTEST_HAS_PTHREAD=1"]
    # libstdc++ 12 calls a function that it has deprecated itself. The build warns of such calls in our own code.
    flags += ["-U__DEPRECATED", "-fpch-instantiate-templates"]
    subprocess.run([f"clang++{SUFFIX}", *flags, "-x", "c++-header", source, "-o", file], check=True)
    return ["-include-pch", str(file)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a configured build directory")
    parser.add_argument("files", type=Path, nargs="+")
    arguments = parser.parse_args()

    commands = one_command_each(arguments.build)
    flags = [f"-I{ROOT / 'include'}", f"-idirafter{gcc_headers()}", "-fopenmp", "-Wno-unknown-warning-option"]
    tidy = [f"clang-tidy{SUFFIX}", "--quiet", f"--config-file={ROOT / '.clang-tidy'}"]
    with tempfile.TemporaryDirectory() as database:
        Path(database, "compile_commands.json").write_text(json.dumps(list(commands.values())))
        for_source = precompile(HEADERS, Path(database, "source.pch"))
        for_tests = precompile(TEST_HEADERS, Path(database, "tests.pch"))

        def passes(file: Path) -> bool:
            # A file that this build does not compile is linted too: clang-tidy borrows the flags of the nearest one.
            compiled = commands[file.resolve()]["file"] if file.resolve() in commands else str(file)
            precompiled = [] if file.suffix == ".c" else for_tests if file.stem.endswith("_test") else for_source
            command = [*tidy, *(f"--extra-arg={flag}" for flag in flags + precompiled), "-p", database, compiled]
            result = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
            if result.returncode != 0:
                print(f"{file}:\n{result.stdout}", flush=True)
            return result.returncode == 0

        with ThreadPoolExecutor(int(os.environ.get("JOBS", os.cpu_count() or 1))) as pool:
            failures = list(pool.map(passes, arguments.files)).count(False)

    print(f"clang-tidy: {failures} of {len(arguments.files)} files have findings")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
