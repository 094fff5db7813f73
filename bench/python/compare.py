#!/usr/bin/env python3
"""Times the Python package beside numpy.fft, scipy.fft, ducc0 and mkl_fft, in float64 on one thread."""

import argparse
import functools
import importlib
import importlib.metadata
import math
import os
import platform
import re
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

import ozfft

Array = NDArray[Any]
Function = Callable[[Array], Array]

# Each library's distribution and module. One that is not installed is left out.
PEERS = {"numpy": "numpy.fft", "scipy": "scipy.fft", "ducc0": "ducc0.fft", "mkl_fft": "mkl_fft"}


def signal(name: str, n: int, is_complex: bool) -> Array:
    generator, t = np.random.default_rng(n), np.arange(n) / n
    parts: Array
    if name == "random":
        parts = generator.random((2, n)) - 0.5
    elif name == "integer":
        parts = generator.integers(-2**15, 2**15, (2, n)).astype(float)
    else:
        # A tone under a Gaussian window: nearly every bin is rounding noise, and so needs more bits.
        parts = np.exp(-40 * (t - 0.4)**2) * np.array([np.cos(30 * t), np.sin(30 * t)])
    samples: Array = parts[0] + 1j * parts[1] if is_complex else parts[0]
    return samples


def peer_functions(transform: str) -> dict[str, Function]:
    functions = {}
    for peer, module_name in PEERS.items():
        try:
            module = importlib.import_module(module_name)
        except ImportError:
            continue
        functions[peer] = getattr(module, {"fft": "c2c", "rfft": "r2c"}[transform] if peer == "ducc0" else transform)
    return functions


def seconds_for_each(function: Function, x: Array, calls: int) -> float:
    start = time.perf_counter()
    for _ in range(calls):
        function(x)
    return (time.perf_counter() - start) / calls


def race(functions: dict[str, Function], x: Array, seconds: float) -> dict[str, float]:
    """Each function's best time. They take turns, so that a change in the machine's speed meets all alike."""
    best = {name: seconds_for_each(function, x, 1) for name, function in functions.items()}
    deadline, rounds = time.perf_counter() + seconds, 0
    while rounds < 3 or time.perf_counter() < deadline:
        for name, function in functions.items():
            best[name] = min(best[name], seconds_for_each(function, x, math.ceil(1e-3 / best[name])))
        rounds += 1
    return best


def measure(transform: str, name: str, n: int, seconds: float) -> list[float]:
    """Prints a row, and returns its ratios."""
    x, own, peers = signal(name, n, transform == "fft"), getattr(ozfft, transform), peer_functions(transform)
    ozfft.clear_cache()
    first = seconds_for_each(own, x, 1)
    reference = own(x)
    for peer, function in peers.items():
        # A 2-norm would wake BLAS's threads, which then spin while the race is run.
        if not np.abs(function(x) - reference).max() <= 1e-12 * np.abs(reference).max():
            raise SystemExit(f"{peer} and ozfft disagree on the {transform} of {n} {name} points")
    times = race({"ozfft": own, **peers}, x, seconds)
    ratios = [times["ozfft"] / times[peer] for peer in peers]
    print_row(f"{transform:6}{name:9}{n:8}{1e6 * first:11.0f}{1e6 * times['ozfft']:11.1f}", ratios)
    return ratios


def print_row(heading: str, ratios: Iterable[float]) -> None:
    print(f"{heading:45}" + "".join(f"{ratio:9.2f}" for ratio in ratios), flush=True)


def processor() -> str:
    information = Path("/proc/cpuinfo")
    found = re.search(r"model name\s*: (.*)", information.read_text() if information.exists() else "")
    return found[1] if found else platform.machine()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = functools.partial(parser.add_argument, nargs="+")
    add("--sizes", type=int, default=[64, *(2**k for k in range(10, 21, 2))])
    add("--signals", choices=["random", "smooth", "integer"], default=["random", "smooth", "integer"])
    add("--transforms", choices=["fft", "rfft"], default=["fft", "rfft"])
    parser.add_argument("--seconds", type=float, default=0.3, help="the least time to spend on each row")
    parser.add_argument("--quick", action="store_true", help="two short sizes, briefly")
    arguments = parser.parse_args()
    if arguments.quick:
        arguments.sizes, arguments.seconds = [64, 1024], 0.01

    os.environ["MKL_NUM_THREADS"] = "1"
    peers = list(peer_functions("fft"))
    print(f"{processor()}; ozfft {ozfft.__version__}; "
          + ", ".join(f"{peer} {importlib.metadata.version(peer)}" for peer in peers))
    print("ozfft's first call and a cached one, in microseconds; then the cached call's time over each peer's.\n")
    print(f"{'':6}{'input':9}{'n':>8}{'first':>11}{'cached':>11}" + "".join(f"{peer:>9}" for peer in peers))
    for transform in arguments.transforms:
        for name in arguments.signals:
            rows = {n: measure(transform, name, n, arguments.seconds) for n in arguments.sizes}
            if long_rows := [ratios for n, ratios in rows.items() if n >= 2**10]:
                print_row(f"{transform:6}{name:9}geometric mean from 2^10", np.exp(np.log(long_rows).mean(axis=0)))


if __name__ == "__main__":
    main()
