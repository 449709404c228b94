import re
from pathlib import Path

import pytest

import mpe_report

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_readme_spec_gives_the_distance_that_it_says(assess):
    readme = PAGES[0].read_text("utf-8")
    assessment = assess(re.search(r"```yaml\n(.*?)```", readme, re.S)[1])
    assert assessment.findings == ()
    assert "a separation of 115 cm" in readme
    assert b"115 cm" in mpe_report.render(assessment, "txt")


def test_the_tutorial_spec_gives_the_ratios_that_it_says(assess):
    """36 dBm at 40 cm is 0.1980 mW/cm². At 902 MHz the limits are 0.6013 and 0.2740 mW/cm²."""
    tutorial = (ROOT / "docs/tutorial.md").read_text("utf-8")
    assessment = assess(re.search(r"```yaml\n(.*?)```", tutorial, re.S)[1])
    assert assessment.findings == ()
    for ratio in ("32.93 %", "72.27 %"):
        assert ratio in tutorial
        assert ratio in " ".join(mpe_report.render(assessment, "html").decode().split())


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text("utf-8"), re.M)
    return [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_a_heading(page):
    for file, anchor in re.findall(r'(?:\]\(|src=")(?!https?:)([^)#"]*)#?([^)"]*)', page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)
