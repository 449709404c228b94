"""The page's routes. They are private to it, and may change in any release."""

import difflib
import io
import secrets
import threading
import zipfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import fontpkg_source_sans_3
from flask import Blueprint, Flask, Response, abort, current_app, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException

from ..batch.digests import data_digest
from ..exhibit.documents import builtin_documents
from ..spec import limits
from ..spec.archives import home_of
from ..spec.problems import Invalid
from . import screen
from .builder import ARCHIVE, OUT, Builder, Run
from .changes import changes_since_filing
from .data import Refused
from .drafts import Draft, Drafts
from .edits import Edit, apply
from .guard import guard
from .layer import Layer
from .pages import OpenPages
from .review import Review, review
from .workspace import SPEC_ENDINGS, UPLOADS, ChangedOnDisk, Workspace
from .yaml_text import YamlText

_FONT = fontpkg_source_sans_3.ROOT / "files" / "SourceSans3[wght].ttf"
_ASSETS = {each.name: each for each in Path(__file__).with_name("static").iterdir()}
# Windows' registry often has the wrong type for a script, which a browser then refuses.
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css"}
_MOST_DIFFERENCES = 400

routes = Blueprint("editor", __name__)


@dataclass
class Editor:
    """What the server keeps. The text being edited is the page's, and comes with each request."""

    workspace: Workspace
    port: int
    token: str = field(default_factory=lambda: secrets.token_urlsafe(24))
    pages: OpenPages = field(default_factory=OpenPages)
    builder: Builder = field(default_factory=Builder)
    last_reviews: dict[Path, Review] = field(default_factory=dict)
    rendering: threading.Lock = field(default_factory=threading.Lock)

    def __post_init__(self) -> None:
        self.drafts = Drafts(self.workspace)


def create_app(editor: Editor) -> Flask:
    app = Flask(__package__, static_folder=None)
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}
    app.extensions["editor"] = editor
    guard(app, editor.token, editor.port)
    app.register_blueprint(routes)
    return app


def _editor() -> Editor:
    editor: Editor = current_app.extensions["editor"]
    return editor


def _spec() -> Path:
    return _editor().workspace.spec_path(request.args["spec"])


def _sent() -> dict[str, Any]:
    sent: dict[str, Any] = request.get_json()
    if len(sent.get("text", "")) > limits.SPEC_BYTES:
        raise Refused(f"The text is over the limit of {limits.SPEC_BYTES // limits.MEGABYTE} MB for a spec.")
    return sent


def _review(path: Path, text: str) -> Review:
    editor = _editor()
    found = editor.last_reviews[path] = review(editor.workspace, path, text, editor.last_reviews.get(path))
    return found


def _recent_review(path: Path, text: str) -> Review:
    last = _editor().last_reviews.get(path)
    return last if last and last.text == text else _review(path, text)


def _layer(path: Path, text: str, model: str | None) -> Layer | None:
    """None for a text that does not parse."""
    try:
        return Layer(path, YamlText(text, str(path)), _editor().workspace, model)
    except Invalid:
        return None


@routes.app_errorhandler(Exception)
def _explain(error: Exception) -> ResponseReturnValue:
    if isinstance(error, HTTPException):
        return error
    if isinstance(error, Refused):
        return Response(str(error), 422, mimetype="text/plain")
    message = f"mpe-report failed. Please report it, quoting: {error!r:.300}"
    return Response(message, 500, mimetype="text/plain")


@routes.get("/")
def page() -> ResponseReturnValue:
    editor, refusal = _editor(), ""
    workspace, start = editor.workspace, {"token": editor.token}
    editor.pages.expect_one()
    if name := request.args.get("spec", workspace.spec or "").strip():
        has_ending = name == workspace.spec or name.lower().endswith(SPEC_ENDINGS)
        try:
            return _editing_page(workspace.spec_path(name if has_ending else f"{name}.yaml"))
        except Refused as error:
            refusal = str(error)
    names, folder = workspace.spec_names(), workspace.folder.absolute()
    return render_template("start.html", start=start, names=names, folder=folder, refusal=refusal)


def _editing_page(path: Path) -> str:
    editor = _editor()
    text, version, damage = editor.workspace.open(path)
    drawn = screen.draw(editor.workspace, _review(path, text), _layer(path, text, None), None, ())
    left = editor.drafts.of(path)
    start = {
        "token": editor.token,
        "spec": path.name,
        "place": data_digest(bytes(path.absolute())),
        "text": text,
        "saved": None if damage else text,
        "version": version,
        "damage": damage,
        "left": left._asdict() if left and left.text != text else None,
        "uploads": UPLOADS,
        "shown": drawn["shown"],
    }
    return render_template("editor.html", start=start, parts=drawn["parts"])


@routes.get("/<token>/<name>")
def asset(name: str) -> Response:
    """The token is in the path, so that one script can import another."""
    path = _ASSETS.get(name) or abort(404)
    return Response(path.read_bytes(), mimetype=_MEDIA_TYPES[path.suffix])


@routes.get("/font")
def font() -> Response:
    return Response(_FONT.read_bytes(), mimetype="font/ttf")


@routes.post("/update")
def update() -> ResponseReturnValue:
    """Makes the edit, if there is one. The page is drawn only after the last that is waiting."""
    path, sent = _spec(), _sent()
    answer, layer = {"text": sent["text"]}, _layer(path, sent["text"], sent.get("model"))
    if sent.get("edit"):
        if layer is None:
            raise Refused("The form cannot be used until the mistake in the YAML is corrected.")
        layer, effects = apply(layer, Edit.from_json(sent["edit"]))
        answer = {"text": layer.own.text, **effects}
    _editor().drafts.keep(path, Draft(sent["tab"], answer["text"], sent["version"]))
    if not sent.get("isLast", True):
        return answer
    opened = {*sent.get("open", ()), answer.get("opened", "")}
    found = _review(path, answer["text"])
    return answer | screen.draw(_editor().workspace, found, layer, sent.get("model"), opened)


@routes.post("/preview")
def preview() -> ResponseReturnValue:
    sent = _sent()
    exhibits = _recent_review(_spec(), sent["text"]).exhibits(sent.get("model"))
    if not exhibits:
        return {"html": None}
    chosen = sent["regulator"] if sent.get("regulator") in exhibits else next(iter(exhibits))
    with _editor().rendering:
        html = builtin_documents().html(exhibits[chosen]()).decode()
    return {"html": html, "regulators": list(exhibits), "regulator": chosen}


@routes.post("/changes")
def changes() -> ResponseReturnValue:
    found = changes_since_filing(_editor().workspace, _recent_review(_spec(), _sent()["text"]))
    return {"html": render_template("changes.html", since=found)}


@routes.post("/file")
def file() -> ResponseReturnValue:
    return _editor().workspace.on_disk(_spec())._asdict()


@routes.post("/save")
def save() -> ResponseReturnValue:
    workspace, path, sent = _editor().workspace, _spec(), _sent()
    try:
        version = workspace.save(path, sent["text"], sent["version"])
    except ChangedOnDisk:
        disk = workspace.on_disk(path)
        lines = list(difflib.unified_diff(disk.text.splitlines(), sent["text"].splitlines(), n=1))
        shown = render_template("conflict.html", lines=lines[3:_MOST_DIFFERENCES], exists=disk.version)
        return {"conflict": shown, **disk._asdict()}
    _editor().drafts.forget(path, sent["tab"])
    return {"version": version}


@routes.post("/discard")
def discard() -> ResponseReturnValue:
    _editor().drafts.forget(_spec(), _sent()["tab"])
    return {}


@routes.post("/upload")
def upload() -> ResponseReturnValue:
    name, data = request.args["name"], request.get_data()
    if "pasted" in request.args:  # Excel opens cells with tabs between them only from UTF-16
        name, data = f"{_spec().stem}-{name}.csv", data.decode(errors="replace").encode("utf-16")
    return {"name": _editor().workspace.add_file(name, data)}


@routes.post("/build")
def build() -> ResponseReturnValue:
    """A build reads from the disk, so first the saved text must load from the files that are allowed."""
    workspace, path, sent = _editor().workspace, _spec(), _sent()
    disk = workspace.on_disk(path)
    if disk.version != sent["version"]:
        raise Refused(f"{path.name} has changed on disk. Press Save to see the difference.")
    if _review(path, disk.text).mistakes:
        raise Refused("No document can be made yet. The box beside the form says what is missing or wrong.")
    written = home_of(path) if sent["job"] == ARCHIVE else path.parent / OUT
    if not (workspace.holds(written) and workspace.holds(path.parent / OUT)):
        raise Refused('The editor writes only inside its own folder, and "out" or "filed" leads out of it.')
    return _progress(_editor().builder.start(path, sent["job"]))


def _run() -> Run:
    return _editor().builder.runs.get(_spec()) or abort(404)


def _progress(run: Run) -> ResponseReturnValue:
    is_over = run.is_over  # before the page is drawn, or the last report could still say "Working"
    wanted = run.download if is_over else None
    address = wanted and url_for(".download", spec=run.spec.name, name=wanted.name)
    return {"html": render_template("build.html", run=run), "isOver": is_over, "download": address}


@routes.post("/progress")
def progress() -> ResponseReturnValue:
    return _progress(_run())


@routes.post("/stop")
def stop() -> ResponseReturnValue:
    _run().is_stopping = True
    return {}


@routes.get("/download")
def download() -> Response:
    """One file of the spec's last build, or all of them."""
    run = _run()
    files = {each.name: each for each in run.files if _editor().workspace.holds(each)}
    if name := request.args.get("name"):
        data = io.BytesIO((files.get(name) or abort(404)).read_bytes())
    else:
        name, data = f"{run.spec.stem}.zip", io.BytesIO()
        with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
            for each in files.values():
                archive.write(each, each.name)
        data.seek(0)
    return send_file(data, "application/octet-stream", as_attachment=True, download_name=name)


@routes.post("/pulse")
def pulse() -> ResponseReturnValue:
    """The page is open. It learns whether the spec, or a file that the spec names, has changed."""
    editor, sent = _editor(), _sent()
    editor.pages.hear_from(sent["page"])
    if not request.args["spec"]:
        return {}
    stamp = editor.workspace.stamp(map(Path, sent["files"]))
    return {"version": editor.workspace.on_disk(_spec()).version, "stamp": stamp}


@routes.post("/leave")
def leave() -> ResponseReturnValue:
    _editor().pages.close(request.args["page"])
    return {}
