"""Check the statements of the paper. These are exhaustive checks up to a size, not proofs."""

from __future__ import annotations

import argparse
import io
import json
import os
import signal
import sys
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from multiprocessing import Pool

from more_itertools import map_reduce

from permgen import PermgenError
from proofs_check.registry import CHECKS, DEFAULT_N, Check, Result, selected

_CAVEAT = "These are exhaustive checks up to a size, not proofs."


def _row(r: Result) -> str:
    sizes = "-" if r.sizes is None else "..".join(map(str, dict.fromkeys(r.sizes)))
    line = f"{r.name:<26} {r.result:<8} n={sizes:<8}{r.cases:>7} cases  {r.claim}"
    line += f" ({r.measured})" if r.measured else ""
    return line + (f"\n    counterexample: {r.counterexample}" if r.counterexample else "")


def _run(names: list[str], max_n: int) -> dict[str, Result]:
    return {name: CHECKS[name].run(max_n) for name in names}


def _results(checks: list[Check], max_n: int, jobs: int) -> Iterator[Result]:
    """Yield the results in order. The checks of one module share results, and so one process."""
    groups = map_reduce(checks, lambda check: check.module, lambda check: check.name)
    if jobs == 1 or len(groups) == 1:
        yield from (check.run(max_n) for check in checks)
        return
    quiet = signal.SIGINT, signal.SIG_IGN
    with Pool(min(jobs, len(groups)), signal.signal, quiet) as pool:
        tasks = {module: pool.apply_async(_run, (names, max_n)) for module, names in groups.items()}
        yield from (tasks[check.module].get()[check.name] for check in checks)


def main(words: Sequence[str] | None = None) -> int:
    """Print one row per check. Return 0 if all pass, 1 if one fails, and 2 for bad arguments."""
    parser = argparse.ArgumentParser("python -m proofs_check", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="such as lemma-3, 24e or table-2")
    help = f"the largest size (default: {DEFAULT_N}); costly checks stay one or two below"
    parser.add_argument("--max-n", type=int, default=DEFAULT_N, metavar="N", help=help)
    cores = os.cpu_count() or 1
    parser.add_argument("--jobs", type=int, default=cores, metavar="K", help="default: all cores")
    parser.add_argument("--json", action="store_true", help="print the rows as JSON")
    parser.add_argument("--list", action="store_true", help="print the names and claims only")
    a = parser.parse_intermixed_args(words)
    try:
        checks = selected(a.names)
        if not 1 <= a.max_n <= 12:
            raise PermgenError(f"--max-n must be from 1 to 12, not {a.max_n}")
    except PermgenError as error:
        print(f"proofs_check: {error}", file=sys.stderr)
        return 2
    if a.list:
        print("\n".join(f"{check.name:<26} {check.claim}" for check in checks))
        return 0
    results = []
    for result in _results(checks, a.max_n, max(1, a.jobs)):
        results.append(result)
        if not a.json:
            print(_row(result), flush=True)
    failed = sum(not result.ok for result in results)
    if a.json:
        rows = [asdict(result) for result in results]
        report = {"format": 1, "note": _CAVEAT, "max_n": a.max_n, "ok": not failed, "checks": rows}
        print(json.dumps(report))
    else:
        print(f"\n{len(results) - failed} of {len(results)} checks pass. {_CAVEAT}")
    return int(failed > 0)


if __name__ == "__main__":
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        os._exit(141)
