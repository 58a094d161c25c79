"""A check yields cases of growing size, so that its first failing case is a smallest one."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from permgen import PermgenError, Rectangulation

DEFAULT_N = 7


class Case(NamedTuple):
    """Whether the claim holds for one `subject` of size n. `measured` is a figure to report."""

    n: int
    holds: bool
    subject: object
    measured: str = ""


Cases = Iterator[Case]
Body = Callable[[int], Cases]


@dataclass(frozen=True)
class Result:
    """One row of the output. A check of an erratum that passes is "refuted", as it should be."""

    name: str
    claim: str
    sizes: tuple[int, int] | None
    cases: int
    result: Literal["holds", "refuted", "FAILS", "NO CASES", "ERROR"]
    counterexample: str | None = None
    measured: str | None = None

    @property
    def ok(self) -> bool:
        return self.result in ("holds", "refuted")


def show(subject: object) -> str:
    """Put a case's subject on one line."""
    if isinstance(subject, tuple) and all(isinstance(x, int) for x in subject):
        return " ".join(map(str, subject))
    if isinstance(subject, dict):
        return ", ".join(f"{name} = {show(value)}" for name, value in subject.items())
    if isinstance(subject, frozenset | set | list):
        return "{" + "; ".join(sorted(map(show, subject))) + "}"
    return f"[{subject}]" if isinstance(subject, Rectangulation) else str(subject)


@dataclass(frozen=True)
class Check:
    """A claim and its cases. It runs up to `size` by default, which grows with --max-n."""

    name: str
    claim: str
    body: Body
    size: int

    @property
    def module(self) -> str:
        return str(getattr(self.body, "func", self.body).__module__)

    @property
    def is_erratum(self) -> bool:
        """Such a check states a claim as printed, and must find a counterexample."""
        return self.name.endswith("-printed")

    def run(self, max_n: int) -> Result:
        """Run the cases up to the first that fails."""
        # A known counterexample has its own size, however small the rest of the run.
        size = self.size if self.is_erratum else min(max_n, self.size + max(0, max_n - DEFAULT_N))
        sizes, count, measured = None, 0, None
        try:
            for case in self.body(size):
                low, high = sizes or (case.n, case.n)
                sizes, count = (min(low, case.n), max(high, case.n)), count + 1
                measured = case.measured or measured
                if not case.holds:
                    verdict: Literal["refuted", "FAILS"] = "refuted" if self.is_erratum else "FAILS"
                    found = f"n = {case.n}: {show(case.subject)}"
                    return Result(self.name, self.claim, sizes, count, verdict, found, measured)
        except Exception as error:  # one broken check must not hide the others
            return Result(self.name, self.claim, sizes, count, "ERROR", repr(error))
        if not count:
            return Result(self.name, self.claim, None, 0, "NO CASES")
        if self.is_erratum:
            return Result(self.name, self.claim, sizes, count, "FAILS", "none was found")
        return Result(self.name, self.claim, sizes, count, "holds", None, measured)


CHECKS: dict[str, Check] = {}


def check(name: str, claim: str, size: int = DEFAULT_N) -> Callable[[Body], Body]:
    """Register a function from the largest size to its cases."""

    def register(body: Body) -> Body:
        if name in CHECKS:
            raise KeyError(name)
        CHECKS[name] = Check(name, claim, body, size)
        return body

    return register


def _place(name: str) -> tuple[int, list[int], str]:
    kind = name.partition("-")[0]
    group = {"lemma": 0, "theorem": 0, "remark": 0, "table": 1}.get(kind, 2)
    return group, [int(number) for number in re.findall(r"\d+", name)], name


def selected(names: Iterable[str] = ()) -> list[Check]:
    """Return the checks in the paper's order. "lemma-3" and "3" both name all its parts."""
    chosen: set[str] = set()
    for name in (wanted := list(names)):
        stem = re.escape("-".join(name.lower().replace("_", " ").split()))
        pattern = rf"((lemma|theorem|remark)-)?{stem}([a-g]?(-.*)?|(?<=\d)\..*)"
        if not (found := [known for known in CHECKS if re.fullmatch(pattern, known)]):
            raise PermgenError(f"no check is named {name!r}; --list shows the names")
        chosen.update(found)
    return [CHECKS[name] for name in sorted(chosen if wanted else CHECKS, key=_place)]
