"""Each release's samples: its specs still give its records, and its templates still work."""

import json
from functools import cache
from pathlib import Path

import pytest

import mpe_report
from mpe_report.assessment.assessment import filing_of
from mpe_report.exhibit.documents import Documents
from mpe_report.rules import RULE_SETS
from mpe_report.spec.family import read_filings
from tests.exhibit.reading import visible
from tests.records import leaves

RELEASES = sorted(Path(__file__).parents[1].glob("stored/format-1/samples*"))

every_record = pytest.mark.parametrize(
    "stored",
    [path for release in RELEASES for path in sorted(release.glob("records/*.json"))],
    ids=lambda path: f"{path.parents[1].name}/{path.stem}",
)


@cache
def assessments(release):
    specs = (spec for path in release.glob("specs/**/[!_]*.yaml") for spec in mpe_report.load(path))
    return {spec.name: mpe_report.evaluate(spec) for spec in specs}


def warnings(record):
    """Earlier releases did not ask whether a transmitter's bands are on together."""
    found = (each for each in record["findings"] if each["code"] != "bands-together")
    return [(each["code"], each["line"]) for each in found if each["severity"] == "warning"]


def is_regrouped(path):
    """Conditions are grouped by reader, and each row of the installer's table has its highest power."""
    return path[0] == "manual" and bool({"conditions", "antennas", "power"}.intersection(path))


def highest_gains(manual):
    return {
        (radio, *limit["gains_dbi"], limit["loss_db"])
        for each in manual["antennas"]
        for radio in each["transmitters"]
        for limit in each["condition"]["limits"] + each["condition"]["listed"]
    }


@every_record
def test_the_record_opens_whole(stored):
    family, (filing,) = read_filings(stored, list(RULE_SETS.values()))
    assert family.problems == []
    assert filing_of(filing) == json.loads(stored.read_bytes())


@every_record
def test_its_spec_gives_every_figure_again_and_no_new_warning(stored):
    then, now = (
        json.loads(stored.read_bytes()),
        json.loads(mpe_report.render(assessments(stored.parents[1])[stored.stem], "json")),
    )
    assert warnings(now) == warnings(then)
    today = dict(leaves(now))
    for path, value in leaves(then):
        if path[0] not in ("versions", "findings") and not is_regrouped(path):
            assert today[path] == pytest.approx(value), path
    for old, new in zip(then["manual"] or (), now["manual"] or (), strict=True):
        assert old.keys() <= new.keys()
        assert highest_gains(new) == highest_gains(old)


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_the_laboratory_templates_still_print(release):
    templates = release / "specs/lab-look/templates"
    html = Documents(templates).html(assessments(release)["repeater"])
    assert "Terms of this report" in visible(html)
    assert "Statement of compliance" in visible(html)
