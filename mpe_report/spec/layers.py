"""A spec file laid over its bases, and the overlays of its variants."""

import os
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from . import limits
from .problems import Invalid, Where
from .reader import named_entries, not_a_mapping
from .reading import Reading
from .text import yaml_tree
from .text.files import decode, within_limit
from .text.nodes import Entry, Node, Pairs, blank_removals, is_left_blank, is_null, overlay


class Variant(NamedTuple):
    """The patches of each file stay apart, because merging them would lose their nulls."""

    where: Where
    patches: tuple[Node, ...] = ()

    def laid_over(self, base: Node, reading: Reading) -> Node:
        for patch in self.patches:
            if not isinstance(patch, Pairs):
                raise not_a_mapping(patch, "the keys that this variant changes, or {}")
            base = _overlaid(base, patch, reading)
        return base


def read_layers(
    path: Path, reading: Reading, text: str | None = None, trail: tuple[str, ...] = ()
) -> tuple[Node, dict[str, Variant]]:
    """`text` stands in for the file at `path`. `trail` has the files that extend it."""
    root = _parse(path, reading, text)
    entries = dict(root.entries)
    extends, own_variants = entries.pop("extends", None), entries.pop("variants", None)
    node: Node = replace(root, entries=entries)
    variants: dict[str, Variant] = {}
    if extends:
        base, variants = _read_base(path, extends, reading, (*trail, os.path.realpath(path)))
        node = _overlaid(base, node, reading)
    return node, _merged_variants(variants, own_variants, reading) if own_variants else variants


def _parse(path: Path, reading: Reading, text: str | None) -> Pairs:
    if text is None:
        data = reading.source.read(path, limits.SPEC_BYTES, "spec")
    else:
        data = within_limit(text.encode("utf-8-sig", "surrogatepass"), path, limits.SPEC_BYTES, "spec")
    root = yaml_tree.parse(decode(data, str(path)), str(path), reading.problems)
    if not isinstance(root, Pairs):
        message = 'This is not a spec, which has keys such as "product" and "transmitters".'
        raise Invalid(f'{message} "mpe-report new" gives one to start from.', root.where)
    return root


def _read_base(
    path: Path, extends: Entry, reading: Reading, trail: tuple[str, ...]
) -> tuple[Node, dict[str, Variant]]:
    try:
        base = reading.path(extends.value)
        if os.path.realpath(base) in trail:
            raise Invalid(f'"{base.name}" leads back to "{path.name}". A file cannot extend itself.')
        if len(trail) > limits.NESTING:
            raise Invalid(f"the nesting of bases is over the limit of {limits.NESTING}.")
        return read_layers(base, reading, trail=trail)
    except Invalid as error:
        raise (error if error.where else Invalid(f"extends: {error.message}", extends.where)) from None


def _merged_variants(variants: dict[str, Variant], written: Entry, reading: Reading) -> dict[str, Variant]:
    """The base's variants, with those that this file adds, changes or removes."""
    if is_null(written.value):
        if variants and is_left_blank(written.value):
            _warn_of_blank(("variants",), written.where, reading)
        return {}
    try:
        named = named_entries(written.value, reading, '"lite: {}"')
    except Invalid as error:
        raise Invalid(f"variants: {error.message}", written.where) from None
    for name, (where, patch) in named.items():
        if not is_null(patch):
            variants[name] = Variant(where, (*variants.get(name, Variant(where)).patches, patch))
        elif variants.pop(name, None) is None:
            variants[name] = Variant(where)
        elif is_left_blank(patch):
            _warn_of_blank(("variants", name), where, reading)
    return variants


def _overlaid(base: Node, patch: Node, reading: Reading) -> Node:
    for path, where in blank_removals(base, patch):
        _warn_of_blank(path, where, reading)
    return overlay(base, patch)


def _warn_of_blank(path: tuple[str, ...], where: Where, reading: Reading) -> None:
    advice = 'Write "null" if you mean that. To keep it as the base has it, delete the line.'
    reading.doubt("blank-removal", where, f'"{": ".join(path)}" is left blank, which removes it. {advice}')
