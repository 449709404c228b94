"""Each of an assessment's documents, as bytes."""

import html
import re
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from markupsafe import Markup

from ..assessment.assessment import Assessment
from ..version import VERSION
from .conditions import StatedConditions
from .direction import isolated
from .environment import Templates, data_url
from .fonts import faces_for
from .inventory import is_abridged
from .record import record_of
from .spreadsheet import Cell, as_csv
from .views.sections import views_of

# The fonts are cut to the finished text, so they go in last. No escaped text can hold this.
_FONTS = Markup("<!-- fonts -->")
# If a line fits but for the space at its end, WeasyPrint breaks it after the first word.
_TRAILING_SPACE = re.compile(r"\s+(?=</(?:p|li|td)>)")


class Documents:
    """`templates` is a folder whose files override the built-in ones. A mistake in one raises `SpecError`."""

    def __init__(self, templates: Path | None = None) -> None:
        self._templates = Templates(templates)

    def page(self, name: str, /, **context: Any) -> bytes:
        return _finished(self._templates.render(name, **context))

    def html(self, assessment: Assessment) -> bytes:
        skeleton, variables = "exhibit.html", self._variables(assessment)
        if assessment.models:
            from .combined import combined_variables  # most exhibits are of one model, and start sooner

            skeleton = "combined.html"
            variables |= combined_variables(assessment, self._templates, self._variables)
        text = self._templates.render(skeleton, **variables, fonts=_FONTS)
        fonts = self._templates.render("fonts.html", faces=faces_for(html.unescape(text)))
        return _finished(_TRAILING_SPACE.sub("", text)).replace(_FONTS.encode(), fonts.encode(), 1)

    def _variables(self, assessment: Assessment) -> dict[str, Any]:
        return {
            **_documented(assessment),
            **views_of(assessment),
            "stated": self._stated(assessment),
            "models": None,
            "of_model": "",
        }

    def manual(self, assessment: Assessment) -> bytes | None:
        notices = self._stated(assessment).notices
        return _finished("\n\n".join(notice.text for notice in notices)) if notices else None

    def label(self, assessment: Assessment) -> bytes | None:
        label = self._stated(assessment).label
        return _finished(label) if label else None

    def _stated(self, assessment: Assessment) -> StatedConditions:
        return StatedConditions(assessment, self._templates, _documented(assessment))

    def rows(self, assessment: Assessment) -> bytes | None:
        """Every row, if the exhibit tabulates only those that govern. The columns are the record's."""
        if not is_abridged(assessment):
            return None
        rows = [
            {"rules": evaluation["rules"], "environment": evaluation["environment"]}
            | {"distance_cm": evaluation["distance_cm"]}
            | _flat(row)
            for evaluation in record_of(assessment)["evaluations"]
            for row in evaluation["rows"]
        ]
        columns = list({column: None for row in rows for column, cell in row.items() if cell is not None})
        return as_csv([columns, *([row.get(column) for column in columns] for row in rows)])


@cache
def builtin_documents() -> Documents:
    """Shared, because compiling the templates takes far longer than filling them."""
    return Documents()


def _finished(text: str) -> bytes:
    return isolated(text).encode(errors="replace")


def _documented(assessment: Assessment) -> dict[str, Any]:
    """The variables that a lab's template may rely on."""
    spec, logo = assessment.spec, assessment.spec.report.logo
    is_north_american = any(each.rules.regulator.is_north_american for each in assessment.evaluations)
    return {
        "name": spec.name,
        "product": spec.product,
        "report": replace(spec.report, paper=spec.report.paper or ("letter" if is_north_american else "a4")),
        "logo": data_url(logo.media_type, logo.data) if logo else None,
        "verdict": assessment.verdict.value,
        "complies": assessment.complies,
        "version": VERSION,
    }


def _flat(record: dict[str, Any], prefix: str = "") -> dict[str, Cell]:
    flat: dict[str, Cell] = {}
    for key, value in record.items():
        flat |= _flat(value, f"{prefix}{key}.") if isinstance(value, dict) else {prefix + key: value}
    return flat
