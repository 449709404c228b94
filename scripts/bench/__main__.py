"""Prints the speed ratios as a Markdown table, and then any that is over its target."""

import argparse
import os
import platform
import sys
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from pypdf import PdfReader

from mpe_report.printing import loads

from . import workloads
from .measures import ENGINES, MEASURES, Bench, Row


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.bench", description=__doc__)
    parser.add_argument("measures", nargs="*", help=f"any of {', '.join(MEASURES)}; all of them by default")
    parser.add_argument("--spec", type=Path, default=workloads.TYPICAL, help="one exhibit")
    parser.add_argument("--runs", type=int, default=5, help="of each timing; the median counts")
    parser.add_argument("--small", action="store_true", help="tiny sizes, only to see that it all runs")
    options = parser.parse_args()
    if unknown := set(options.measures) - set(MEASURES):
        parser.error(f"no measure is called {', '.join(sorted(unknown))}; choose from {', '.join(MEASURES)}")
    if options.runs < 1:
        parser.error("--runs must be 1 or more")
    if not all(map(loads, ENGINES)):
        sys.exit("The benchmark needs both WeasyPrint, with Pango, and PlutoPrint. See docs/install.md.")

    runs, models, antennas = (1, 2, 3) if options.small else (options.runs, 40, 50)
    with TemporaryDirectory(prefix="mpe-report-bench-") as scratch:
        bench = Bench(Path(scratch), options.spec.resolve(), runs, models, antennas)
        print(_heading(bench), end="\n\n")
        print("| Work | Measured | Against | Ratio |\n| --- | --- | --- | --- |", flush=True)
        missed = []
        for row in (row for name in options.measures or MEASURES for row in MEASURES[name](bench)):
            print(_line(row), flush=True)
            if row.at_most is not None and row.ratio > row.at_most:
                missed.append(f"Over its target of {row.at_most:g}: {row.work}.")
    print("", *missed or ["Every ratio is within its target."], sep="\n")


def _heading(bench: Bench) -> str:
    """Its one build, which is not timed, also brings the bytecode and the caches up to date."""
    out = bench.folder()
    bench.build(workloads.one_model(bench.scratch, bench.spec), "weasyprint", out)
    pages = len(PdfReader(out / "model.pdf").pages)
    return (
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, "
        f"Python {platform.python_version()}, WeasyPrint {version('weasyprint')}, "
        f"PlutoPrint {version('plutoprint')}. "
        f"{bench.spec.name} has {pages} pages."
    )


def _line(row: Row) -> str:
    digits = 2 if row.unit == "s" else 0
    measured, reference = (f"{figure:.{digits}f} {row.unit}" for figure in (row.measured, row.reference))
    return f"| {row.work} | {measured} | {row.against}: {reference} | {row.ratio:.3f} |"


if __name__ == "__main__":
    main()
