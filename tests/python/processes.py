"""For tests that need an interpreter of their own."""
import subprocess
import sys
import textwrap


def run_python(program):
    """Fails if the program fails, hangs, or writes to standard error."""
    done = subprocess.run([sys.executable, "-W", "ignore::DeprecationWarning", "-c", textwrap.dedent(program)],
                          capture_output=True, text=True, timeout=300, check=False)
    assert (done.returncode, done.stderr) == (0, "")
