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


def one_command_each(build: Path) -> dict[Path, Command]:
    """A command for each source file. The stand-in has one for each format, and a kernel for each instruction set."""
    commands: dict[Path, Command] = {}
    for command in json.loads((build / "compile_commands.json").read_text()):
        command["command"] = command["command"].replace(" -fno-ipa-icf", "")  # which Clang refuses
        file = Path(command["file"]).resolve()
        if file.name.endswith(".simd.cpp"):
            # A generated wrapper includes the kernel. The last one is that of the widest vectors.
            kernel = re.findall(r"#include <(.*)>", file.read_text())[-1]
            commands[ROOT / "src" / kernel] = command
        else:
            commands.setdefault(file, command)
    return commands


def gcc_headers() -> str:
    """The directory of the headers that only GCC ships, such as quadmath.h."""
    return subprocess.check_output(["gcc", "-print-file-name=include"], text=True).strip()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a configured build directory")
    parser.add_argument("files", type=Path, nargs="+")
    arguments = parser.parse_args()

    commands = one_command_each(arguments.build)
    flags = [f"-I{ROOT / 'include'}", f"-idirafter{gcc_headers()}", "-Wno-unknown-warning-option"]
    extra = [f"--extra-arg={flag}" for flag in flags]
    tidy = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", *extra]
    with tempfile.TemporaryDirectory() as database:
        Path(database, "compile_commands.json").write_text(json.dumps(list(commands.values())))

        def passes(file: Path) -> bool:
            # A file that this build does not compile is linted too: clang-tidy borrows the flags of the nearest one.
            compiled = commands[file.resolve()]["file"] if file.resolve() in commands else str(file)
            command = [*tidy, "-p", database, compiled]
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
