"""grade gives the figures and the report of `ozfft check`."""
import os
import subprocess

import numpy as np
import pytest
from arrays import COMPLEXES, LAYOUTS, random

import ozfft


@pytest.mark.skipif("OZFFT_COMMAND" not in os.environ, reason="the command is not built")
@pytest.mark.parametrize("dtype", COMPLEXES)
@pytest.mark.parametrize("spoil", [np.copy, np.conj, lambda y: y / 64])
def test_the_report_is_the_commands(dtype, spoil, tmp_path):
    x = random(64, dtype)
    result = spoil(np.fft.fft(x))
    np.save(tmp_path / "in.npy", x)
    np.save(tmp_path / "out.npy", result)
    command = [os.environ["OZFFT_COMMAND"], "check", "in.npy", "out.npy"]
    report = subprocess.check_output(command, cwd=tmp_path, text=True)
    assert f"{ozfft.grade(result, ozfft.fft(x))}\n" == report


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_figures_find_a_planted_error(layout):
    reference = np.full((3, 4), 1 + 1j)
    result = reference.copy()
    result[2, 1] += 3j * 2**-52
    marks = ozfft.grade(LAYOUTS[layout](result), reference)
    assert (marks.precision, marks.numbers, marks.misrounded) == ("double", 24, 1)
    assert (marks.worst_ulps, marks.worst_ulps_of_peak) == (3, 3)
    assert (marks.worst_index, marks.worst_part) == ((2, 1), "imaginary")
    assert marks.relative_l2 == pytest.approx(3 * 2**-52 / 24**0.5, rel=1e-9, abs=0)
    assert {limit: count for limit, count in marks.histogram.items() if count} == {0: 23, 4: 1}


def test_a_nan_is_infinitely_wrong():
    assert ozfft.grade([np.nan, 1], [1, 1]).worst_ulps == np.inf


def test_half_precision_and_real_against_complex_are_graded():
    assert ozfft.grade(np.float16([1, 2.002]), np.float16([1, 2])).worst_ulps == 1
    assert ozfft.grade([1.0, 2.0], [1, 2 + 1j]).misrounded == 1


@pytest.mark.parametrize("result, reference, error, cause", [
    ([1, 2], [1], ValueError, "shape"),
    ([], [], ValueError, "no numbers"),
    (np.float32([1]), [1.0], TypeError, "round it twice"),
    ([2**53 + 1], [1], ValueError, "integers beyond"),
])
def test_arrays_that_cannot_be_compared_are_refused(result, reference, error, cause):
    with pytest.raises(error, match=cause):
        ozfft.grade(result, reference)
