"""Seeded arrays of every type and layout."""
import numpy as np
from hypothesis import strategies as st

FLOATS = tuple(map(np.dtype, "fdg"))
COMPLEXES = tuple(map(np.dtype, "FDG"))
OTHERS = tuple(map(np.dtype, "e?bHiqQ"))


def random(shape, dtype=np.float64, seed=0):
    """Numbers that use every bit of the type."""
    dtype, generator = np.dtype(dtype), np.random.default_rng(seed)
    if dtype.kind == "b":
        return generator.random(shape) < 0.5
    if dtype.kind in "iu":
        return generator.integers(np.iinfo(dtype).min, np.iinfo(dtype).max, shape, dtype.name, endpoint=True)
    real, imaginary = (generator.standard_normal(shape).astype(np.longdouble) / 3 for _ in range(2))
    return (real + 1j * imaginary if dtype.kind == "c" else real).astype(dtype)


def _filled(view, x):
    view[...] = x
    return view


def _read_only(x):
    x = x.copy()
    x.flags.writeable = False
    return x


def _field(x, spacer_bytes):
    return _filled(np.zeros(x.shape, [("spacer", np.uint8, (spacer_bytes,)), ("value", x.dtype)])["value"], x)


# Each gives an array with the values of x.
LAYOUTS = {
    "dense": np.copy,
    "fortran": np.asfortranarray,
    "read-only": _read_only,
    "reversed": lambda x: np.flip(np.flip(x).copy()),
    "spaced": lambda x: _filled(np.zeros([2 * n for n in x.shape], x.dtype)[(slice(1, None, 2),) * x.ndim], x),
    "unaligned": lambda x: _filled(np.zeros(x.nbytes + 1, np.uint8)[1:].view(x.dtype).reshape(x.shape), x),
    "field after a real": lambda x: _field(x, x.real.itemsize),
    "field after a byte": lambda x: _field(x, 1),
    "byte-swapped": lambda x: x.astype(x.dtype.newbyteorder()),
}
WRITABLE_LAYOUTS = [name for name in LAYOUTS if name != "read-only"]


@st.composite
def arrays(draw, shape, dtype):
    """Random numbers; small integers, which give exact zeros and ties; a wide range; or one line broadcast."""
    x = random(shape, dtype, draw(st.integers(0, 2**32)))
    style = draw(st.sampled_from(["random", "small", "wide", "broadcast"]))
    if style == "broadcast":
        return np.broadcast_to(x[:1], shape)
    if style == "small" and dtype.kind in "fc":
        x = np.rint(4 * x)
    if style == "wide" and dtype in FLOATS + COMPLEXES:
        x = (x * 2.0**(random(shape, np.int8) // 3)).astype(dtype)
    return LAYOUTS[draw(st.sampled_from(list(LAYOUTS)))](x)
