"""A user's program, for an installed package. Usage: user.py VERSION [--self-contained]"""
import importlib.metadata
import re
import sys
from pathlib import Path

import ozfft

package = Path(ozfft.__file__).resolve().parent
assert package.is_relative_to(Path.cwd()), f"{package} is not the copy that was installed"
assert ozfft.__version__ == importlib.metadata.version("ozfft") == sys.argv[1]
assert (package / "py.typed").exists() and (package / "_native.pyi").exists()
assert ozfft.fft([1e37, 1, -1e37], workers=2)[0] == 1
assert ozfft.convolve([1e37, 1, -1e37], [1, 1, 1], "valid")[0] == 1
assert ozfft.grade([1.0], [1.0]).misrounded == 0
maps = Path("/proc/self/maps").read_text()
assert not re.search(r"/lib(open-)?mpi", maps), "the package loads MPI"

if "--self-contained" in sys.argv:
    loaded = set(re.findall(r"/\S*/lib(?:ozfft|hwy|mpfr|gmp)\b\S*", maps))
    bundle = package.with_name("ozfft.libs")
    assert any("mpfr" in path for path in loaded) and all(Path(path).parent == bundle for path in loaded), loaded

    licensed = {file.parts[2] for file in importlib.metadata.files("ozfft") if file.parts[1] == "licenses"}
    owners = {"libmpfr": "mpfr", "libgmp": "gmp", "libhwy": "highway"}
    bundled = {owners[library.name.partition("-")[0]] for library in bundle.iterdir()}
    assert bundled | {"LICENSE", "highway", "nanobind", "robin-map"} <= licensed, (bundled, licensed)
