"""What several test modules share."""

import shlex
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest
from hypothesis import strategies as st

from permgen import gamma, permutations, rectangulations
from permgen.families import FAMILIES, find_family

ROOT = Path(__file__).parent.parent
NAMES = [family.name for family in FAMILIES]
COMMAND = [sys.executable, "-m", "permgen"]

needs_numba = pytest.mark.skipif(not find_spec("numba"), reason="needs the extra 'fast'")
needs_dask = pytest.mark.skipif(not find_spec("distributed"), reason="needs the extra 'cluster'")


def family(name, n, **options):
    make = permutations if find_family(name).noun == "permutation" else rectangulations
    return make(n, name, **options)


def command(line, *more, input=b"", **options):
    words = [*COMMAND, *shlex.split(line), *map(str, more)]
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "cwd": ROOT, **options}
    return subprocess.run(words, input=input, timeout=300, **options)


def printed(line, *more, input=b""):
    done = command(line, *more, input=input)
    assert (done.returncode, done.stderr) == (0, b"")
    return done.stdout


def perms(least=1, most=8):
    sizes = st.integers(least, most)
    return sizes.flatmap(lambda n: st.permutations(range(1, n + 1))).map(tuple)


def rects(least=1, most=8):
    return perms(least, most).map(gamma)
