"""How many threads a call may use. No result depends on it."""

import contextlib
import operator
import os
import threading
from collections.abc import Iterator


class _Default(threading.local):
    workers = 1


_default = _Default()


def thread_count(workers: int | None) -> int:
    """Resolves the argument `workers`."""
    if workers is None:
        return _default.workers
    workers = operator.index(workers)
    if workers > 0:
        return min(workers, 2**31 - 1)
    if workers == 0:
        raise ValueError("workers must not be zero")
    processors = os.cpu_count() or 1
    if workers < -processors:
        raise ValueError(f"workers value out of range; got {workers}, must not be less than {-processors}")
    return processors + 1 + workers


def get_workers() -> int:
    """The number of threads that this thread's calls use if they name none.

    >>> ozfft.get_workers()
    1
    """
    return _default.workers


@contextlib.contextmanager
def set_workers(workers: int) -> Iterator[None]:
    """A context in which this thread's calls use that many threads by default. -1 stands for one on each processor.

    >>> with ozfft.set_workers(4):
    ...     ozfft.get_workers()
    4
    """
    previous = _default.workers
    _default.workers = thread_count(operator.index(workers))
    try:
        yield
    finally:
        _default.workers = previous
