"""The parts of the page that follow each edit."""

from collections.abc import Collection
from typing import Any

from flask import render_template

from .controls import gravest
from .data import at
from .form import Form
from .layer import Layer
from .remarks import Shown
from .review import Review
from .starters import starters
from .verdict import HEADINGS, verdict_of
from .workspace import Workspace


def draw(
    workspace: Workspace, review: Review, layer: Layer | None, model: str | None, opened: Collection[str]
) -> dict[str, Any]:
    """`parts` has the HTML for each element of the page, and `shown` the facts that its script needs."""
    file = str(review.family.path)
    model = model if model in review.models or (layer and layer.model == model) else None
    form = Form(layer, review, model, opened) if layer else None
    is_new = layer is not None and not layer.data
    remarks = form.remarks.shown if form else [Shown(each, "", "") for each in review.mistakes]
    mistakes = [each for each in remarks if each.remark.level in ("mistake", "missing")]
    context = {
        "form": form,
        "layer": layer,
        "model": model,
        "file": file,
        "review": review,
        "starters": starters() if is_new else {},
        "verdict": verdict_of(review, model),
        "mistakes": mistakes,
        "warnings": [each for each in remarks if each.remark.level == "warning"],
        "headings": HEADINGS,
        "gravest": gravest,
    }
    revision = at(layer.data, ("report", "revision")) if layer else None
    named = review.family.files - {review.family.path}
    shown = {
        "parses": layer is not None,
        "model": model,
        "revision": f"Revision {revision}" if isinstance(revision, str) else "",
        "hasExhibit": context["verdict"] is not None,
        "wrongLines": [each.where.line for each in review.mistakes if each.where.file == file],
        "files": list(map(str, named)),
        "stamp": workspace.stamp(named),
    }
    parts = ("nav", "form", "verdict", "yaml-messages")
    return {"shown": shown, "parts": {name: render_template(f"{name}.html", **context) for name in parts}}
