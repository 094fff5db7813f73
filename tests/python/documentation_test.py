"""The examples of the docstrings and of the manual run as they are written."""
import doctest
import re
from pathlib import Path

import numpy as np
import pytest

import ozfft

ROOT = Path(__file__).resolve().parents[2]
OWN_NAMES = [name for name in ozfft.__all__ if getattr(np.fft, name, None) is not getattr(ozfft, name)]


def check_examples(text, name):
    examples = doctest.DocTestParser().get_doctest(text, {"np": np, "ozfft": ozfft}, name, None, 0)
    failed, attempted = doctest.DocTestRunner(verbose=False).run(examples)
    assert attempted > 0 and failed == 0


@pytest.mark.parametrize("name", OWN_NAMES)
def test_every_public_name_has_an_example_that_runs(name):
    check_examples(getattr(ozfft, name).__doc__, name)


def test_the_packages_examples_run():
    check_examples(ozfft.__doc__, "ozfft")


def test_the_manuals_examples_run():
    check_examples((ROOT / "docs/python.md").read_text().replace("```", ""), "python.md")


def test_the_version_is_the_projects():
    assert ozfft.__version__ == re.search(r"project\(ozfft VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[1]
