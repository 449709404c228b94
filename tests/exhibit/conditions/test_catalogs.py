import re
from pathlib import Path

import pytest
from babel.messages import pofile

from mpe_report import SpecError
from mpe_report.assessment.conditions import Condition
from mpe_report.assessment.conditions.antennas import StatedAntennas
from mpe_report.exhibit.documents import Documents
from mpe_report.rules import REGULATORS
from scripts.update_catalogs import LOCALE, english

ROOT = Path(__file__).parents[3]
LANGUAGES = sorted({code for each in REGULATORS for code in each.languages} - {"en"})
ROWS_OF_THE_TABLE = ("gain_limit", "listed_antennas", "supplied_antenna", "solved_gain", "power_limit")
CANADIAN = "rules: ised\ncategory: mobile\ntransmitters: {Radio: {frequency: 915 MHz, eirp: 1 mW}}"


def kinds(base=Condition):
    for each in base.__subclasses__():
        yield from kinds(each)
        if each is not StatedAntennas:
            yield re.sub(r"(?<!^)(?=[A-Z])", "_", each.__name__).lower()


def figures_in(text):
    return set(re.findall(r"%\((\w+)\)s", text))


@pytest.mark.parametrize("code", LANGUAGES)
def test_a_catalog_has_every_sentence_and_no_other(code):
    with (LOCALE / f"{code}.po").open("rb") as file:
        entries = [each for each in pofile.read_po(file) if each.id]
    assert {each.id for each in entries} == {each.id for each in english() if each.id}
    for entry in entries:
        pairs = zip(entry.id, entry.string, strict=True) if entry.pluralizable else [(entry.id, entry.string)]
        for original, translated in pairs:
            assert translated and not entry.fuzzy, original
            assert figures_in(translated) == figures_in(original)
            assert " :" not in translated


@pytest.mark.parametrize("kind", sorted(kinds()))
def test_each_kind_has_its_sentence_and_is_in_the_docs(kind):
    macros = "".join(
        (ROOT / "templates" / name).read_text("utf-8") for name in ("conditions.txt", "declaration.txt")
    )
    assert f"macro {kind}(c)" in macros or kind in ROWS_OF_THE_TABLE
    assert f"`{kind}`" in (ROOT / "docs/record.md").read_text("utf-8")


@pytest.fixture
def own_catalog(tmp_path):
    def with_change(old, new):
        (tmp_path / "look/locale").mkdir(parents=True)
        text = (LOCALE / "fr.po").read_text("utf-8")
        (tmp_path / "look/locale/fr.po").write_text(text.replace(old, new), "utf-8")
        return Documents(tmp_path / "look")

    return with_change


def test_a_laboratory_can_bring_its_own_translation(assess, own_catalog):
    documents = own_catalog("l'antenne fournie", "l'antenne livrée")
    assert "l'antenne livrée" in documents.manual(assess(CANADIAN)).decode()


def test_a_sentence_that_its_catalog_lacks_is_still_translated(assess, own_catalog):
    documents = own_catalog("Use only the antenna supplied.", "An earlier sentence.")
    assert "l'antenne fournie" in documents.manual(assess(CANADIAN)).decode()


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("dépasser %(duty)s", "dépasser %(taux)s"),
        ("dépasser %(duty)s", "dépasser la limite"),
        ('msgstr "ATTENTION"', "ATTENTION"),
    ],
)
def test_a_mistake_in_its_catalog_has_a_file_and_line(assess, own_catalog, old, new):
    with pytest.raises(SpecError, match=r"fr\.po:\d+: "):
        own_catalog(old, new).manual(assess(CANADIAN))
