"""The editor without a browser: `Page` does what the page's script does."""

import json
import shutil
import time
from pathlib import Path

import lxml.html
import pytest

from mpe_report.editor.app import Editor, create_app
from mpe_report.editor.workspace import Workspace
from tests.browser import installed_browser  # noqa: F401

SPECS = Path(__file__).parents[2] / "specs"
RADIO = """\
# A radio.
product: {name: Telemetry radio}
category: fixed
distance: 20 cm
transmitters:
  Radio:
    frequency: 2450 MHz
    power: 1 W  # from the test report
    tolerance: 0 dB
    gain: 0 dBi
"""


class Page:
    def __init__(self, path):
        self.path, self.model, self.opened = path, None, []
        self.editor = Editor(Workspace(path.parent, path.name), 80)
        self.client = create_app(self.editor).test_client()
        self.open_in("the first tab")

    def open_in(self, tab):
        html = lxml.html.fromstring(self.client.get("/", query_string={"token": self.editor.token}).text)
        start = json.loads(html.get_element_by_id("start").text)
        self.tab, self.text, self.version, self.left = tab, start["text"], start["version"], start["left"]
        self.update()

    def post(self, route, content=None, *, data=None, **query):
        query = {"token": self.editor.token, "spec": self.path.name} | query
        content = {"tab": self.tab, "version": self.version} | (content or {})
        body = {"data": data} if data else {"json": content}
        return self.client.post(f"/{route}", query_string=query, **body)

    def update(self, edit=None):
        """The reason, if the edit is refused."""
        response = self.post(
            "update", {"text": self.text, "edit": edit, "model": self.model, "open": self.opened}
        )
        if response.status_code == 422:
            return response.text
        assert response.status_code == 200, response.text
        self.answer, self.text = response.json, response.json["text"]
        parts = {
            name: lxml.html.fromstring(f"<div>{html}</div>") for name, html in self.answer["parts"].items()
        }
        self.form, self.verdict = parts["form"], " ".join(parts["verdict"].text_content().split())
        return None

    def use(self, element, value=None):
        return self.update(json.loads(element.get("data-edit")) | ({} if value is None else {"value": value}))

    def place(self, name):
        return self.form.xpath("//*[@data-place=$name]", name=name)[0]

    def field(self, name):
        return self.form.xpath("//*[@name=$name]", name=name)[0]

    def type(self, name, value):
        return self.use(self.field(name), value)

    def press(self, label, at=None):
        (button, *_) = (self.place(at) if at else self.form).xpath(".//button[.=$label]", label=label)
        if fold := button.get("data-opens"):
            self.opened.append(fold)
            return self.update()
        return self.use(button)

    def rename(self, at, name):
        return self.use(self.place(at).xpath(".//*[@data-renames]")[0], name)

    def remark(self, name):
        """The text that stands beside a field."""
        return self.form.get_element_by_id(self.field(name).get("aria-describedby").split()[1]).text

    def save(self):
        answer = self.post("save", {"text": self.text, "version": self.version}).json
        self.version = self.version if "conflict" in answer else answer["version"]
        return answer

    def build(self, job):
        """The last report, once the build is over."""
        response = self.post("build", {"job": job, "version": self.version})
        while response.status_code == 200 and not response.json["isOver"]:
            time.sleep(0.05)
            response = self.post("progress")
        return response


@pytest.fixture
def open_page(tmp_path):
    """Opens a spec with this text, or a sample by its file's name."""

    def opened(spec=RADIO):
        if isinstance(spec, Path):
            return Page(spec)
        if spec.endswith(".yaml"):
            shutil.copytree(SPECS, tmp_path / "specs", dirs_exist_ok=True)
            return Page(tmp_path / "specs" / spec)
        (tmp_path / "work").mkdir(exist_ok=True)
        (tmp_path / "work/radio.yaml").write_bytes(spec.encode())
        return Page(tmp_path / "work/radio.yaml")

    return opened
