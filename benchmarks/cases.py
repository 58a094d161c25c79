"""The cases and their targets. Each function yields the rows of one part of the table."""

from __future__ import annotations

import shlex
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.measure import Measured, Run, in_turns, medians, once


class Row(NamedTuple):
    """One line of the table. `met` is None if there is nothing to compare with."""

    work: str
    ours: str
    theirs: str = ""
    ratio: str = ""
    target: str = ""
    met: bool | None = None
    agree: bool = True


def permgen(line: str) -> Run:
    return Run([sys.executable, "-m", "permgen", *shlex.split(line)])


def probe(line: str) -> Run:
    return Run([sys.executable, "-m", "benchmarks.probes", *shlex.split(line)])


@dataclass
class Bench:
    """The peers that are present, a scratch folder, and the number of runs of each command."""

    rect: str | None
    port: str | None
    kuszmaul: str | None
    folder: Path
    runs: int

    def measure(self, *runs: Run | None) -> list[Measured]:
        return medians([run for run in runs if run], self.runs, self.folder)

    def authors(self, flags: str) -> Run | None:
        return Run([self.rect, *flags.split()]) if self.rect else None

    def race(self, work: str, ours: Run, theirs: Run | None, target: float) -> Row:
        """Time both, and see that they give the same answer."""
        found = self.measure(ours, theirs)
        return _faster(work, found, target, found[0].answer == found[-1].answer)

    def warm(self) -> None:
        """Fill the cache of compiled code."""
        for line in (
            "count generic -n 5 --method walk",
            "list generic -n 4",
            "count all -n 6 --avoid 1324",
        ):
            once(permgen(f"{line} --engine compiled"), self.folder)


def _faster(work: str, found: list[Measured], target: float, agree: bool) -> Row:
    ours, *peer = found
    if not peer:
        return Row(work, f"{ours.seconds:.2f} s", "absent")
    ratio = peer[0].seconds / ours.seconds
    times = f"{ours.seconds:.2f} s", f"{peer[0].seconds:.2f} s"
    return Row(work, *times, f"{ratio:.2f}×", f"≥ {target:g}×", ratio >= target, agree)


def walks(bench: Bench) -> Iterator[Row]:
    bench.warm()
    for work, flags in (
        ("generic -n 12", "-n12"),
        ("diagonal -n 13", "-n13 -t2"),
        ("block-aligned -n 14", "-n14 -t3"),
        ("guillotine -n 12", "-n12 -p12"),
        ("generic -n 13 --avoid 78", "-n13 -p78"),
    ):
        ours = permgen(f"count {work} --method walk --engine compiled")
        yield bench.race(f"walk {work}; `rect`", ours, bench.authors(f"{flags} -q -c"), 1.5)


def writing(bench: Bench) -> Iterator[Row]:
    bench.warm()
    for work, flags, target in (("generic -n 10", "-n10", 10), ("diagonal -n 11", "-n11 -t2", 3)):
        ours = permgen(f"list {work} --engine compiled")
        yield bench.race(f"write {work}; `rect`", ours, bench.authors(flags), target)


def plain(bench: Bench) -> Iterator[Row]:
    def port(flags: str) -> Run | None:
        return Run([sys.executable, bench.port, *flags.split()]) if bench.port else None

    ours = permgen("count generic -n 10 --method walk --engine plain")
    yield bench.race("walk generic -n 10, plain; the port", ours, port("-n10 -q -c"), 2)
    found = bench.measure(permgen("list generic -n 8 --engine plain"), port("-n8"))
    # The port's coordinates are not those of `rect`, so only its number of lines can agree.
    yield _faster(
        "write generic -n 8, plain; the port", found, 3, found[0].lines == found[-1].lines
    )


def patterns(bench: Bench) -> Iterator[Row]:
    bench.warm()
    question, answer = bench.folder / "question", bench.folder / "answer"
    for avoided in ("2413 3142", "1324"):
        question.write_text(avoided + "\n")
        words = [bench.kuszmaul or "", "av", str(question), str(answer), "13", "0"]
        ours = permgen(f"count permutations -n 13 --avoid '{avoided}' --engine compiled")
        theirs = Run(words, answer) if bench.kuszmaul else None
        yield bench.race(f"count Av({avoided}) -n 13; Kuszmaul", ours, theirs, 2)


def permuta(bench: Bench) -> Iterator[Row]:
    for name, avoided, n, target in (
        ("baxter", "2-41-3,3-14-2", 9, 50),
        ("2413,3142", "2413,3142", 11, 5),
        ("1324", "1324", 10, 5),
    ):
        ours = permgen(f"count permutations -n {n} --avoid {avoided} --engine plain")
        found = bench.measure(ours, probe(f"permuta {name} {n}") if find_spec("permuta") else None)
        work = f"count Av({avoided}) -n {n}, plain; Permuta"
        yield _faster(work, found, target, found[0].answer == found[-1].answer)
        if len(found) == 2:
            a, b = (result.megabytes for result in found)
            yield Row(
                "its peak memory",
                f"{a:.0f} MB",
                f"{b:.0f} MB",
                f"{b / a:.1f}×",
                "≥ 10×",
                b >= 10 * a,
            )


def cores(bench: Bench) -> Iterator[Row]:
    bench.warm()
    line = "count generic -n 13 --method walk --engine compiled --jobs"
    yield bench.race(
        "walk generic -n 13, 2 jobs; 1 job", permgen(f"{line} 2"), permgen(f"{line} 1"), 1.7
    )


def counting(bench: Bench) -> Iterator[Row]:
    for work, most in (("generic -n 14", 2), ("generic -n 27", 60), ("diagonal -n 200", 60)):
        seconds = bench.measure(permgen(f"count {work} --engine plain"))[0].seconds
        yield Row(f"count {work}", f"{seconds:.2f} s", target=f"≤ {most} s", met=seconds <= most)
    work, ours = (
        "Tables 3 and 4 to n = 12, plain; `rect` on Table 3",
        bench.measure(permgen("tables")),
    )
    rows = [line.split(",") for line in (bench.folder / "output").read_text().split()[1:85]]
    runs = [bench.authors(f"-n12 -q -c {'-p' * bool(row[1])}{row[1]}") for row in rows]
    theirs = [once(run, bench.folder) for run in runs if run]
    total = [result._replace(seconds=sum(r.seconds for r in theirs)) for result in theirs[:1]]
    yield _faster(work, ours + total, 1, [r.answer for r in theirs] == [row[-1] for row in rows])


def _at_most(work: str, ours: float, other: float, unit: str, most: float) -> Row:
    shown = f"{ours:.4g} {unit}", f"{other:.4g} {unit}"
    return Row(work, *shown, f"{ours / other:.2f}×", f"≤ {most:g}×", ours <= most * other)


def verifying(bench: Bench) -> Iterator[Row]:
    bench.warm()
    found = {}
    for n in (8, 9):
        line, path = f"list generic -n {n} --engine plain", bench.folder / "listing"
        once(permgen(f"{line} -o {shlex.quote(str(path))}"), bench.folder)
        check = permgen(f"verify generic {shlex.quote(str(path))} --expect order")
        found[n] = bench.measure(check, permgen(line))
    (small, few), (large, many) = found[8], found[9]
    yield _at_most("verify generic -n 9; list it, plain", large.seconds, many.seconds, "s", 5)
    peak = large.megabytes
    yield Row("its peak memory", f"{peak:.0f} MB", target="< 300 MB", met=peak < 300)
    growth = round(9 * many.lines / (8 * few.lines), 1)  # that of the input's size
    yield _at_most("verify generic -n 9; -n 8", large.seconds, small.seconds, "s", growth)
    yield _at_most("its peak memory", large.megabytes, small.megabytes, "MB", growth)


def flatness(bench: Bench) -> Iterator[Row]:
    bench.warm()
    for engine in ("plain", "compiled"):
        for family in ("generic", "diagonal", "block-aligned"):
            probes = [probe(f"step {family} {n} {engine}") for n in (1000, 10)]
            found = in_turns(probes, bench.runs, bench.folder)
            large, small = (median(float(r.answer) for r in results) for results in found)
            yield _at_most(f"a jump of {family} -n 1000, {engine}; -n 10", large, small, "ns", 1.25)
    line = "list generic -n 12 --engine compiled --limit"
    long, short = bench.measure(permgen(f"{line} 3000000"), permgen(f"{line} 300000"))
    yield _at_most(
        "memory for 3,000,000 lines; 300,000", long.megabytes, short.megabytes, "MB", 1.1
    )
    runs = (run for run in (permgen("list generic -n 4"), Run([sys.executable, "-c", "pass"])))
    ours, bare = (1000 * result.seconds for result in medians(list(runs), 21, bench.folder))
    yield _at_most("list generic -n 4; a bare Python", ours, bare, "ms", 7)


PARTS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    part.__name__: part
    for part in (walks, writing, plain, patterns, permuta, cores, counting, verifying, flatness)
}
