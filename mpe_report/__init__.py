"""RF exposure exhibits from a YAML spec. The names in `__all__` are the whole public interface.

Each function imports what it needs when it is called, so that the command line starts quickly.
"""

from __future__ import annotations

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from .spec.problems import SpecError
from .version import VERSION

if TYPE_CHECKING:
    from .assessment.assessment import Assessment
    from .spec.model import Spec
    from .spec.text.files import Source

__all__ = ["SpecError", "__version__", "evaluate", "load", "loads", "render"]
__version__ = VERSION


def load(path: str | PathLike[str]) -> list[Spec]:
    """The specs in a file, one for each variant. Raises `SpecError` with every problem in it."""
    from .spec.text.files import DISK

    return _specs(Path(path), DISK)


def loads(text: str, name: str = "spec", folder: str | PathLike[str] | None = None) -> list[Spec]:
    """What `load` gives for a file NAME.yaml in `folder` that holds `text`.

    With no `folder` no file is opened, and a path in the text is a problem.
    """
    from .spec.text.files import DISK, NoFiles

    if not name or "/" in name or "\\" in name:
        raise ValueError(f'{name!r} is not a name for a spec. Give its folder as "folder".')
    file = name if name.lower().endswith((".yaml", ".yml")) else f"{name}.yaml"
    return _specs(Path(folder or "", file), NoFiles() if folder is None else DISK, text)


def _specs(path: Path, source: Source, text: str | None = None) -> list[Spec]:
    from .rules import RULE_SETS
    from .spec.family import read_family

    family = read_family(path, list(RULE_SETS.values()), source=source, text=text)
    if family.problems:
        raise SpecError(family.problems)
    return family.specs


def evaluate(spec: Spec) -> Assessment:
    """The spec under each of its rule sets and environments. The result has a `name` and a `verdict`."""
    from .assessment import assessment

    return assessment.evaluate(spec)


def render(assessment: Assessment, format: str) -> bytes:
    """The exhibit as "pdf", "html" or "docx", the record as "json", or the manual's text as "txt".

    Raises `ValueError` for the manual's text of a failing device, and `OSError` if nothing can print a PDF.
    The environment variable MPE_REPORT_ENGINE chooses what prints it.
    """
    from . import printing
    from .exhibit import record
    from .exhibit.documents import builtin_documents

    match format:
        case "json":
            return record.as_json(record.record_of(assessment))
        case "html":
            return builtin_documents().html(assessment)
        case "pdf":
            return printing.print_pdf(builtin_documents().html(assessment), printing.default_engine()).data
        case "docx":
            from .printing.word import write_docx

            return write_docx(builtin_documents().html(assessment))
        case "txt":
            text = builtin_documents().manual(assessment)
            if text is None:
                raise ValueError(
                    f'{assessment.name} has no manual text: its verdict is "{assessment.verdict}".'
                )
            return text
    raise ValueError(f'{format!r} is not a format. Use "pdf", "html", "docx", "json" or "txt".')
