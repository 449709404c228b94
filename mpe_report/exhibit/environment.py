"""The sandbox that templates run in. A lab's folder overrides the built-in one, file by file."""

import base64
import traceback
from collections.abc import Callable, Iterator, MutableMapping
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

from jinja2 import BaseLoader, Environment, StrictUndefined, Template, TemplateNotFound, TemplateSyntaxError
from jinja2.exceptions import SecurityError
from jinja2.loaders import split_template_path
from jinja2.runtime import Macro
from jinja2.sandbox import ImmutableSandboxedEnvironment

from ..rules import TEST_TITLES
from ..spec.problems import Invalid, Problem, SpecError, Where
from ..spec.text.files import decode
from .filters import FILTERS
from .template_cache import compiled

BUILTIN = Path(str(import_module("mpe_report.templates").__file__)).parent

_BUILTIN_PREFIX = "builtin/"
_MEDIA_TYPES = {
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".svg": "image/svg+xml",
    ".otf": "font/otf",
    ".ttf": "font/ttf",
    ".woff": "font/woff",
    ".woff2": "font/woff2",
}


class _Folders(BaseLoader):
    def __init__(self, own: Path | None) -> None:
        self._own = own
        self.sources: set[str] = set()

    def find(self, name: str) -> Path:
        """A file inside one of the folders. A link that leads out of them is not followed."""
        name = "".join(name)  # a macro gives Markup, which some versions of pathlib keep, and which escapes
        folders = [self._own, BUILTIN] if self._own and not name.startswith(_BUILTIN_PREFIX) else [BUILTIN]
        parts = split_template_path(name.removeprefix(_BUILTIN_PREFIX))
        if any(map(_leaves_folder_on_windows, parts)):
            raise TemplateNotFound(name)
        for folder in folders:
            path = folder.joinpath(*parts)
            if path.is_file() and (folder is BUILTIN or path.resolve().is_relative_to(folder.resolve())):
                return path
        raise TemplateNotFound(name)

    def get_source(
        self, environment: Environment, template: str
    ) -> tuple[str, str, Callable[[], bool] | None]:
        path = self.find(template)
        self.sources.add(str(path))
        return decode(path.read_bytes(), str(path)), str(path), None

    def load(
        self, environment: Environment, name: str, globals: MutableMapping[str, Any] | None = None
    ) -> Template:
        source, file, _ = self.get_source(environment, name)
        compile_now = partial(environment.compile, source, name, file)
        code = (
            compiled(name, file, source, compile_now) if Path(file).is_relative_to(BUILTIN) else compile_now()
        )
        return environment.template_class.from_code(environment, code, {} if globals is None else globals)

    def asset(self, name: str) -> str:
        """A picture or font from the folders, as a data: address."""
        path = self.find(name)
        media_type = _MEDIA_TYPES.get(path.suffix.lower(), "application/octet-stream")
        return data_url(media_type, path.read_bytes())


def _leaves_folder_on_windows(part: str) -> bool:
    """A drive, as in "D:note.txt", a hidden stream of a file, or ".. ", which Windows reads as ".."."""
    return ":" in part or "\\" in part or not part.strip(". ")


def data_url(media_type: str, data: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"


class Templates:
    def __init__(self, own: Path | None) -> None:
        self._own, self._folders = own, _Folders(own)
        self._environment = ImmutableSandboxedEnvironment(
            loader=self._folders,
            autoescape=lambda name: not (name or "").endswith(".txt"),
            undefined=StrictUndefined,
            extensions=["jinja2.ext.i18n"],
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            auto_reload=False,
            optimized=False,  # folding constants takes longer than it saves
        )
        self._environment.policies["ext.i18n.trimmed"] = True
        self._environment.filters.update(FILTERS)
        self._environment.globals.update(asset=self._folders.asset, test_titles=TEST_TITLES)

    def render(self, name: str, /, **context: Any) -> str:
        with self.located(name):
            return self._environment.get_template(name).render(context)

    def macros(self, name: str, /, **context: Any) -> dict[str, Callable[..., str]]:
        """Call them under `located`."""
        with self.located(name):
            module = self._environment.get_template(name).make_module(context)
        return {key: each for key, each in vars(module).items() if isinstance(each, Macro)}

    def path(self, name: str) -> Path:
        return self._folders.find(name)

    @contextmanager
    def located(self, name: str) -> Iterator[None]:
        """Turns a mistake in a lab's template into a problem with its file and line."""
        try:
            yield
        except SpecError:
            raise
        except Invalid as error:
            raise SpecError([Problem(error.where or Where(name), error.message)]) from None
        except Exception as error:
            if self._own is None:
                raise
            raise SpecError([Problem(self._where(error), _explained(error))]) from None

    def _where(self, error: Exception) -> Where:
        """The innermost line of the lab's own templates, since that is the one that they can fix."""
        if isinstance(error, TemplateSyntaxError) and error.filename:
            return Where(error.filename, error.lineno)
        frames = traceback.walk_tb(error.__traceback__)
        places = [Where(frame.f_code.co_filename, line) for frame, line in frames]
        places = [place for place in places if place.file in self._folders.sources]
        own = [place for place in places if not Path(place.file).is_relative_to(BUILTIN)]
        return (own or places or [Where(str(self._own))])[-1]


def _explained(error: Exception) -> str:
    if isinstance(error, TemplateNotFound):
        return f'"{error.name}" is in neither your template folder nor the built-in one.'
    if isinstance(error, RecursionError):
        return f'The template includes itself. To build on a built-in file, name it "{_BUILTIN_PREFIX}NAME".'
    if isinstance(error, SecurityError):
        return f"A template may only read its variables: {error}"
    reason = error.message if isinstance(error, TemplateSyntaxError) else error
    return f"The template has a mistake: {reason}"
