"""A report in words and pictures."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from permgen.core.checks import brief, shorten
from permgen.draw import text
from permgen.draw.figures import figure_of
from permgen.perm.permutation import show
from permgen.rect.rectangulation import Rectangulation

if TYPE_CHECKING:
    from permgen.verification.report import Case, Faults, Report

_LARGEST_DRAWN = 14
_NEEDS = {"set": "the set", "gray": "a Gray code of the set", "order": "the reference order"}


def shown(x: Any) -> str:
    """Return an object as the command prints it, cut if it is long."""
    return shorten(str(x) if isinstance(x, Rectangulation) else show(x) or "()", 160)


def _case(report: Report[Any], case: Case[Any]) -> str:
    if case.line is None:
        return f"{shown(case.expected)}  {case.reason}".rstrip()
    item = "" if case.item is None else f", item {case.item}"
    subject = shown(case.found) if case.found is not None else case.text and brief(case.text)
    return f"{report.unit} {case.line}{item}: {subject + '  ' if subject else ''}{case.reason}"


def _pictures(report: Report[Any], case: Case[Any]) -> list[str]:
    """Draw expected and found side by side, or the occurrence in a stranger."""
    if report.n > _LARGEST_DRAWN or case.found is None:
        return []
    if case.expected is None:
        return text.lines_of(figure_of(case.found, mark=case.places)) if case.places else []
    expected = figure_of(case.expected)._replace(mover=case.jump.mover if case.jump else 0)
    found = figure_of(case.found)
    if max(found.width, found.height) > _LARGEST_DRAWN:
        return []
    return text.side_by_side(
        [["expected", *text.lines_of(expected)], ["found", *text.lines_of(found)]]
    )


def _row(
    report: Report[Any], name: str, answer: str, faults: Faults[Any], noun: str, detail: bool
) -> Iterator[str]:
    total = f"{'' if faults.exact else 'at least '}{brief(faults.total)}"
    words = noun.replace("(s)", "" if faults.total == 1 else "s")
    yield f"{name:<13}{answer}" + (f": {total} {words}" if faults else "")
    cases = faults.cases if detail else faults.cases[:1]
    for i, case in enumerate(cases):
        yield f"    {_case(report, case)}"
        yield from (
            f"      {line}" for line in (_pictures(report, case) if detail and not i else ())
        )
    if cases and faults.total > len(cases):
        yield "    ..."


def _yes(value: bool | None) -> str:
    return "unknown" if value is None else "yes" if value else "no"


def describe(r: Report[Any]) -> str:
    """Return the report. A fault that `expect` does not ask about gets one case at most."""
    details = [f"{r.items} {'item' if r.items == 1 else 'items'} against {r.listing}"]
    details += [f"values from {r.base}" + " (shown from 1)" * (not r.base)] * (r.base is not None)
    details += [f"up to {r.up_to}"] * (r.up_to is not None)
    complete = "no, a prefix" if r.prefix and not r.complete else _yes(r.complete)
    order = {"reference": "yes", "other": "no"}.get(r.order, f"no, but its {r.order}")
    order = order.replace("its rot", "a rot").replace("its reversed", "a reversed")
    in_order, gray = r.expect == "order", r.expect == "gray"
    lines = [
        ", ".join(details),
        *_row(r, "well-formed", _yes(r.well_formed), r.malformed, "unreadable", True),
        *_row(r, "members", _yes(r.members), r.strangers, "stranger(s)", True),
        *_row(r, "distinct", _yes(r.distinct), r.duplicates, "duplicate(s)", True),
        *_row(r, "complete", complete, r.missing, "missing", True),
        *_row(r, "Gray code", _yes(r.gray), r.non_jumps, "step(s) without a jump", gray),
        *_row(r, "minimal", _yes(r.minimal), r.non_minimal, "jump(s) past a member", gray),
        f"{'cyclic':<13}{_yes(r.cyclic)}",
        *_row(r, "in order", order, r.misordered, "break(s)", in_order),
        *(f"note: {note}" for note in r.notes),
        *([f"hint: {r.hint}"] if r.hint else []),
        f"{'OK: this is' if r.ok else 'FAILED: this is not'} "
        f"{'a prefix of ' if r.prefix and not r.complete else ''}{_NEEDS[r.expect]}",
    ]
    return "\n".join(lines)
