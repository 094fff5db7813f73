"""Controls the plans that are kept from one call to the next."""

import operator
import sys
from typing import NamedTuple

from . import _native


class CacheInfo(NamedTuple):
    """The number of plans kept, the bytes that they hold, and the most bytes that they may hold.

    >>> ozfft.CacheInfo._fields
    ('plans', 'bytes', 'limit')
    """

    plans: int
    bytes: int
    limit: int


def cache_info() -> CacheInfo:
    """What the plan cache holds.

    >>> ozfft.cache_info().limit == 512 * 2**20
    True
    """
    return CacheInfo(*_native.cache_usage())


def clear_cache() -> None:
    """Frees every kept plan. Calls that are running on other threads are not disturbed.

    >>> ozfft.clear_cache()
    >>> ozfft.cache_info().bytes
    0
    """
    _native.clear_cache()


def set_cache_limit(limit: int) -> int:
    """Sets the most bytes that kept plans may hold, and returns the previous limit. With 0, no plan is kept.

    >>> previous = ozfft.set_cache_limit(2**30)
    >>> ozfft.set_cache_limit(previous) == 2**30
    True
    """
    if operator.index(limit) < 0:
        raise ValueError(f"the limit must be 0 or more bytes, not {limit}")
    previous = cache_info().limit
    _native.set_cache_limit(min(operator.index(limit), sys.maxsize))
    return previous
