"""One language: its catalog, and how it writes numbers and lists. English needs no catalog."""

import io
import re
from collections.abc import Iterable
from copy import copy
from functools import lru_cache
from gettext import GNUTranslations, NullTranslations

from ...equation import plain_number
from ...spec.problems import Invalid, Where
from ...spec.text.files import decode
from ..environment import Templates

_FIGURE = re.compile(r"%\(\w+\)s")


class Language:
    def __init__(self, code: str, templates: Templates) -> None:
        self.code, self._decimal_mark = code, "."
        catalog = NullTranslations()
        if code != "en":
            name = f"locale/{code}.po"
            with templates.located(name):
                own, builtin = templates.path(name), templates.path(f"builtin/{name}")
                catalog, self._decimal_mark = _read(code, own.read_bytes(), str(own))
                if own != builtin:  # a laboratory's copy from an earlier release lacks some sentences
                    catalog = copy(catalog)
                    catalog.add_fallback(_read(code, builtin.read_bytes(), str(builtin))[0])
        self.gettext, self.ngettext = catalog.gettext, catalog.ngettext

    def number(self, value: float) -> str:
        return plain_number(value, 9).replace(".", self._decimal_mark)

    def quantity(self, value: float, unit: str) -> str:
        return f"{self.number(value)} {unit}"

    def listed(self, words: Iterable[str]) -> str:
        *most, last = words
        return (
            self.gettext("%(most)s and %(last)s") % {"most": ", ".join(most), "last": last} if most else last
        )


@lru_cache(maxsize=8)
def _read(code: str, content: bytes, file: str) -> tuple[GNUTranslations, str]:
    from babel.messages import mofile, pofile  # an exhibit in English alone starts sooner without it
    from babel.numbers import get_decimal_symbol

    try:
        catalog = pofile.read_po(io.StringIO(decode(content, file)), locale=code, abort_invalid=True)
    except pofile.PoFileError as error:
        message = 'This is not a line of a catalog. Each is msgid "..." or msgstr "...", in double quotes.'
        raise Invalid(message, Where(file, error.lineno + 1)) from None
    for entry in catalog:
        english, translated = (
            each if isinstance(each, str) else each[-1] for each in (entry.id, entry.string or "")
        )
        if (
            entry.id
            and translated
            and sorted(_FIGURE.findall(english)) != sorted(_FIGURE.findall(translated))
        ):
            raise Invalid(
                "The translation must keep each %(name)s of its English, and add none.",
                Where(file, entry.lineno),
            )
    compiled = io.BytesIO()
    mofile.write_mo(compiled, catalog)
    compiled.seek(0)
    return GNUTranslations(compiled), get_decimal_symbol(code)
