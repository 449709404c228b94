"""The exhibit's own fonts, cut down to the characters in use and embedded in the HTML."""

import base64
import string
from dataclasses import dataclass
from functools import cache, lru_cache
from io import BytesIO
from pathlib import Path

import fontpkg_source_sans_3
import fontpkg_source_serif_4

try:
    import uharfbuzz
except ImportError:  # it has no wheel for Windows on ARM
    uharfbuzz = None

# Most exhibits need no more than these, so a batch cuts each font once.
_USUAL = frozenset(string.printable + "\N{NO-BREAK SPACE}§·×−–…²³±µπλη’“”«»àâçèéêîôûÉ")
_SERIF = fontpkg_source_serif_4.ROOT / "files"
_SANS = fontpkg_source_sans_3.ROOT / "files"


@dataclass(frozen=True)
class Face:
    family: str
    weight: int
    style: str
    data: str


_SOURCES = (
    ("Exhibit Serif", 400, "normal", _SERIF / "SourceSerif4[opsz,wght].ttf"),
    ("Exhibit Serif", 700, "normal", _SERIF / "SourceSerif4[opsz,wght].ttf"),
    ("Exhibit Serif", 400, "italic", _SERIF / "SourceSerif4-Italic[opsz,wght].ttf"),
    ("Exhibit Sans", 400, "normal", _SANS / "SourceSans3[wght].ttf"),
    ("Exhibit Sans", 700, "normal", _SANS / "SourceSans3[wght].ttf"),
)


def faces_for(text: str) -> tuple[Face, ...]:
    return _faces(_USUAL.union(text))


@lru_cache(maxsize=4)
def _faces(characters: frozenset[str]) -> tuple[Face, ...]:
    cut = _cut_with_harfbuzz if uharfbuzz else _cut_with_fonttools
    return tuple(
        Face(family, weight, style, base64.b64encode(cut(path, weight, characters)).decode())
        for family, weight, style, path in _SOURCES
    )


@cache
def _opened(path: Path) -> "uharfbuzz.Face":
    return uharfbuzz.Face(path.read_bytes())


def _cut_with_harfbuzz(path: Path, weight: int, characters: frozenset[str]) -> bytes:
    face, wanted = _opened(path), uharfbuzz.SubsetInput()
    wanted.unicode_set.update(set(map(ord, characters)))
    # Kerning alone: a ligature would hide its word from a search of the PDF.
    wanted.layout_feature_tag_set.clear()
    wanted.layout_feature_tag_set.add(int.from_bytes(b"kern"))
    wanted.flags |= uharfbuzz.SubsetFlags.NOTDEF_OUTLINE  # so that a missing character shows as a box
    wanted.pin_all_axes_to_default(face)
    wanted.pin_axis_location(face, "wght", weight)
    return bytes(uharfbuzz.subset(face, wanted).blob.data)


def _cut_with_fonttools(path: Path, weight: int, characters: frozenset[str]) -> bytes:
    """The same cut in pure Python, which takes a second for each font."""
    from fontTools import subset
    from fontTools.varLib.instancer import instantiateVariableFont

    options = subset.Options(layout_features=["kern"], notdef_outline=True)
    options.drop_tables += ["GSUB", "STAT"]
    with subset.load_font(path, options, dontLoadGlyphNames=True) as font:
        subsetter = subset.Subsetter(options)
        subsetter.populate(text="".join(characters))
        subsetter.subset(font)
        axes = {axis.axisTag: axis.defaultValue for axis in font["fvar"].axes} | {"wght": weight}
        instantiateVariableFont(font, axes, inplace=True).save(data := BytesIO())
    return data.getvalue()
