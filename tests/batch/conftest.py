import csv
import io
import json
import os
import subprocess
import sys
import time
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

import pytest

from mpe_report.batch.build import build
from mpe_report.batch.digests import Inputs
from mpe_report.batch.request import Request
from mpe_report.batch.resources import BuildResources

BASE = """\
product: {name: Example sensor}
category: mobile
distance: 20 cm
antennas: antennas.csv
transmitters:
  Radio: {frequency: 915 MHz, power: 0.1 W, tolerance: 0 dB}
"""
FAMILY = """\
extends: _base.yaml
variants:
  low: {}
  high: {transmitters: {Radio: {power: 1 W}}}
"""
SOLO = """\
product: {name: Example beacon, occupational_use: true}
category: mobile
environment: controlled
distance: 20 cm
transmitters:
  Radio: {frequency: 2450 MHz, power: 1 W, tolerance: 0 dB, gain: 0 dBi}
"""
# A page that prints in a moment, for tests of how files are handled.
BRIEF_PAGE = """\
<meta name="generator" content="mpe-report {{ version }}"><title>{{ name }}</title>
<p>{{ name }} {{ product.name }} {{ verdict }}
"""
WITHOUT_PDF = ("html", "json", "txt")
QUICK_ENGINE = "plutoprint" if find_spec("plutoprint") else "auto"


class Project:
    """A family of two and one more spec, in the current folder. It also hears how each build goes."""

    out = Path("out")

    def __init__(self, resources):
        self.resources, self.written, self.processes = resources, set(), []
        self.write("specs/_base.yaml", BASE)
        self.write("specs/antennas.csv", "Part Number,Gain (dBi)\nW-1,0\n")
        self.write("specs/sensor.yaml", FAMILY)
        self.write("specs/solo.yaml", SOLO)
        self.write("brief/exhibit.html", BRIEF_PAGE)

    def write(self, name, text):
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text, encoding="utf-8")

    def edit(self, name, old, new):
        text = Path(name).read_text("utf-8")
        assert old in text
        self.write(name, text.replace(old, new))

    def request(self, *paths, formats=WITHOUT_PDF, out="out", templates="brief", jobs=1, force=False, **more):
        more.setdefault("engine", QUICK_ENGINE)
        paths = tuple(map(Path, paths or ["specs"]))
        return Request(paths, Path(out), formats, jobs, force, templates and Path(templates), **more)

    def build(self, *paths, inputs=None, **options):
        self.written = set()
        return build(self.request(*paths, **options), self.resources, self, inputs or Inputs())

    def waiting(self, folder):
        pytest.fail(f"{folder} is still locked")

    def planned(self, exhibits):
        self.exhibits_read = exhibits

    def finished(self, written):
        self.written |= {each.name for each in written}

    @property
    def rebuilt(self):
        return {name.removesuffix(".html") for name in self.written if name.endswith(".html")}

    def contents(self, out="out"):
        return {
            each.name: each.read_bytes() for each in Path(out).iterdir() if each.name != ".mpe-report.json"
        }

    def index(self):
        text = (self.out / "index.csv").read_text("utf-8-sig")
        return {row["exhibit"]: row for row in csv.DictReader(io.StringIO(text))}

    def record(self, name):
        return json.loads((self.out / f"{name}.json").read_bytes())

    def start(self, *arguments, prelude=""):
        """The real command, in a session of its own, after the Python in `prelude`."""
        # A background job ignores Ctrl-C, and its children inherit that.
        hear_ctrl_c = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
        program = f"{hear_ctrl_c}\n{prelude}\nfrom mpe_report.__main__ import main\nmain()"
        process = subprocess.Popen(
            [sys.executable, "-c", program, "build", "specs", "--templates", "brief", *arguments],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            env=os.environ | {"PYTHONIOENCODING": "utf-8", "MPE_REPORT_ENGINE": QUICK_ENGINE},
            start_new_session=True,
        )
        self.processes.append(process)
        return process

    def survivors(self, process):
        """The processes of its session that are still running after a generous wait."""
        deadline = time.monotonic() + 30
        while (running := self.running_with(process)) and time.monotonic() < deadline:
            time.sleep(0.05)
        return running

    def running_with(self, process):
        running = set()
        for stat in Path("/proc").glob("[0-9]*/stat"):
            with suppress(OSError):
                state, _, _, session, *_ = stat.read_text().rpartition(")")[2].split()
                if int(session) == process.pid and state != "Z":
                    running.add(stat.parent.name)
        return running


@pytest.fixture(scope="session")
def resources():
    with BuildResources() as resources:
        yield resources


@pytest.fixture
def project(tmp_path, monkeypatch, resources):
    monkeypatch.chdir(tmp_path)
    project = Project(resources)
    yield project
    for process in project.processes:
        with process:
            process.kill()


@pytest.fixture
def built(project):
    assert project.build().status() == 0
    return project
