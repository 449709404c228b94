"""Each measure runs the work and what it is compared with by turns, so that a busy moment slows both."""

import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import mkdtemp

from mpe_report.printing.browser.installed import installed_browsers

from . import workloads
from .keystrokes import typing_in
from .processes import BASELINE, ENVIRONMENT, PRODUCT, Peaks, seconds

ENGINES = {"plutoprint": "PlutoPrint", "weasyprint": "WeasyPrint"}
MEGABYTE = 1e6
SECONDS_TO_REBUILD = 120
SECONDS_BETWEEN_EDITS = 1
MOST_RUNS_OF_LONG_WORK = 3


@dataclass(frozen=True)
class Row:
    work: str
    measured: float
    against: str
    reference: float
    at_most: float | None = None
    unit: str = "s"

    @property
    def ratio(self) -> float:
        return self.measured / self.reference


@dataclass(frozen=True)
class Bench:
    scratch: Path
    spec: Path
    runs: int
    models: int
    antennas: int

    def folder(self) -> Path:
        return Path(mkdtemp(dir=self.scratch))

    def build(self, spec: Path, engine: str, out: Path | None = None, peaks: Peaks | None = None) -> float:
        return seconds([PRODUCT, "build", spec, "--engine", engine, "-o", out or self.folder()], peaks)

    def with_fewer_runs(self) -> "Bench":
        return replace(self, runs=min(self.runs, MOST_RUNS_OF_LONG_WORK))

    def baseline(self, html: Path) -> float:
        return seconds([BASELINE, html, self.scratch / "baseline.pdf"])

    def medians(self, *works: Callable[[], float]) -> list[float]:
        rounds = [[work() for work in works] for _ in range(self.runs)]
        return [median(times) for times in zip(*rounds, strict=True)]


def single(bench: Bench) -> Iterator[Row]:
    spec, out = workloads.one_model(bench.scratch, bench.spec), bench.folder()
    bench.build(spec, "plutoprint", out)

    def first_ever() -> float:
        caches = dict.fromkeys(("XDG_CACHE_HOME", "LOCALAPPDATA"), str(bench.folder()))
        return seconds([PRODUCT, "build", spec, "--engine", "plutoprint", "-o", bench.folder()], None, caches)

    works: dict[str, tuple[Callable[[], float], float | None]] = {
        "One cold build, PlutoPrint": (lambda: bench.build(spec, "plutoprint"), 0.33),
        "One cold build, WeasyPrint": (lambda: bench.build(spec, "weasyprint"), 1.15),
        "The first build after installing, PlutoPrint": (first_ever, 0.50),
        "One Word file": (
            lambda: seconds([PRODUCT, "build", spec, "--format=docx", "-o", bench.folder()]),
            None,
        ),
        "One cold `check`": (lambda: seconds([PRODUCT, "check", spec]), 0.13),
    }
    baseline, *times = bench.medians(
        partial(bench.baseline, out / "model.html"), *(w for w, _ in works.values())
    )
    for (work, (_, at_most)), measured in zip(works.items(), times, strict=True):
        yield Row(work, measured, "the baseline", baseline, at_most)


def watch(bench: Bench) -> Iterator[Row]:
    for engine, at_most in (("plutoprint", 0.20), ("weasyprint", None)):
        rebuild, baseline = _rebuild_and_baseline(bench, engine)
        yield Row(f"A rebuild under `--watch`, {ENGINES[engine]}", rebuild, "the baseline", baseline, at_most)


def _rebuild_and_baseline(bench: Bench, engine: str) -> list[float]:
    folder, out = bench.folder(), bench.folder()
    spec, pdf = workloads.one_model(folder, bench.spec), out / "model.pdf"
    models = (f"M-{number}" for number in range(1, sys.maxsize))

    def rebuild() -> float:
        time.sleep(SECONDS_BETWEEN_EDITS)
        before, start = pdf.stat().st_mtime_ns, time.perf_counter()
        workloads.one_model(folder, bench.spec, next(models))
        _wait_until(lambda: pdf.stat().st_mtime_ns != before)  # the PDF is the last file to be ready
        return time.perf_counter() - start

    command = [str(PRODUCT), "build", str(spec), "-o", str(out), "--engine", engine, "--watch"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, env=ENVIRONMENT) as watching:
        try:
            _wait_until(pdf.exists)
            return bench.medians(rebuild, partial(bench.baseline, out / "model.html"))
        finally:
            watching.terminate()


def editor(bench: Bench) -> Iterator[Row]:
    if not (browsers := installed_browsers(sys.platform)):
        print("The editor is not measured: that needs Edge, Chrome or Chromium.", file=sys.stderr)
        return
    spec, out = workloads.one_model(bench.scratch, bench.spec), bench.folder()
    bench.build(spec, "plutoprint", out)
    antennas, models = 10 * bench.antennas, 5 * bench.models
    specs = {
        "": (spec, 0.20),
        f", {antennas} antennas": (workloads.antenna_list(bench.scratch, antennas), None),
        f", {models} models": (workloads.family(bench.scratch, bench.spec, models), None),
    }
    for size, (path, at_most) in specs.items():
        with typing_in(path, browsers[0].path) as keystroke:
            verdict, baseline = bench.medians(keystroke, partial(bench.baseline, out / "model.html"))
        yield Row(
            f"From a keystroke to the editor's verdict{size}", verdict, "the baseline", baseline, at_most
        )


def family(bench: Bench) -> Iterator[Row]:
    bench, size = bench.with_fewer_runs(), bench.models
    spec, out = workloads.family(bench.scratch, bench.spec, size), bench.folder()
    bench.build(spec, "plutoprint", out)
    pages = sorted(out.glob(f"{spec.stem}-*.html"))
    assert len(pages) == size
    # Each round takes its share of the baseline runs, so that every exhibit is printed once in all.
    shares = (pages[turn :: bench.runs] for turn in range(bench.runs))
    baselines: list[float] = []

    def with_plutoprint() -> float:
        baselines.extend(map(bench.baseline, next(shares)))
        return bench.build(spec, "plutoprint")

    pluto, weasy, again = bench.medians(
        with_plutoprint,
        partial(bench.build, spec, "weasyprint"),
        partial(bench.build, spec, "plutoprint", out),
    )
    against, baseline = f"{size} baseline runs", sum(baselines)
    yield Row(f"A family of {size}, PlutoPrint", pluto, against, baseline, 0.08)
    yield Row(f"A family of {size}, WeasyPrint", weasy, against, baseline, 0.30)
    yield Row("The family again, with nothing changed", again, against, baseline)


def rows(bench: Bench) -> Iterator[Row]:
    """Ten times the rows, with every one of them in the PDF."""
    bench, sizes = bench.with_fewer_runs(), (bench.antennas, 10 * bench.antennas)
    specs = [workloads.antenna_list(bench.scratch, size) for size in sizes]
    for engine, name in ENGINES.items():
        peaks = Peaks(), Peaks()
        builds = (
            partial(bench.build, spec, engine, peaks=own) for spec, own in zip(specs, peaks, strict=True)
        )
        short, long = bench.medians(*builds)
        if any(bench.scratch.rglob("*-rows.csv")):
            sys.exit("The longer exhibit was abridged, so the two cannot be compared.")
        against, (small, large) = f"{sizes[0]} rows", (each.together / MEGABYTE for each in peaks)
        yield Row(f"{sizes[1]} rows, {name}", long, against, short, 12)
        yield Row(f"{sizes[1]} rows, {name}: memory of all processes", large, against, small, 12, "MB")


def memory(bench: Bench) -> Iterator[Row]:
    few = max(bench.models // 4, 1)
    for engine, name in ENGINES.items():
        small, large = Peaks(), Peaks()
        bench.build(workloads.family(bench.scratch, bench.spec, few), engine, peaks=small)
        bench.build(workloads.family(bench.scratch, bench.spec, 10 * few), engine, peaks=large)
        work = f"{10 * few} exhibits, {name}: memory of a worker"
        yield Row(work, large.worker / MEGABYTE, f"{few} exhibits", small.worker / MEGABYTE, 1.5, "MB")


def table(bench: Bench) -> Iterator[Row]:
    """What each exhibit costs in a family from a table, and in 25 times as many. The larger runs once."""
    few, many = bench.models, 25 * bench.models
    specs = [workloads.table_of_models(bench.scratch, size) for size in (few, many)]
    peaks, against = (Peaks(), Peaks()), f"a family of {few}"
    works: dict[str, Callable[[Path, Peaks], float]] = {
        "PlutoPrint": lambda spec, own: bench.build(spec, "plutoprint", peaks=own),
        "`check`": lambda spec, _: seconds([PRODUCT, "check", spec]),
    }
    for name, work in works.items():
        before, large, after = (work(specs[each], peaks[each]) for each in (0, 1, 0))
        small = (before + after) / 2
        work_done = f"{many} models from a table, {name}: time for each"
        yield Row(work_done, 1000 * large / many, against, 1000 * small / few, 1.25, "ms")
    small, large = (each.worker / MEGABYTE for each in peaks)
    yield Row(
        f"{many} models from a table, PlutoPrint: memory of a worker", large, against, small, 1.25, "MB"
    )


def _wait_until(condition: Callable[[], bool]) -> None:
    deadline = time.monotonic() + SECONDS_TO_REBUILD
    while not condition():
        if time.monotonic() > deadline:
            sys.exit(f"--watch wrote no PDF in {SECONDS_TO_REBUILD} s.")
        time.sleep(0.005)


MEASURES = {measure.__name__: measure for measure in (single, watch, editor, family, rows, memory, table)}
