"""A spec file laid over its bases, and the overlays of its variants."""

import os
import re
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from . import limits
from .keys.groups import without_in_groups
from .parse_context import ParseContext
from .problems import Finding, Invalid, Where
from .reader import named_entries, not_a_mapping
from .tables.reference import names_a_table
from .text import yaml_tree
from .text.files import decode, within_limit
from .text.nodes import Entry, Node, Pairs, blank_removals, is_left_blank, is_null, overlay

_SPEC_KEY = re.compile(rb"(?:transmitters|extends) *:")
_NOT_A_SPEC = (
    'This is a table, and not a spec. Start a spec with "mpe-report new radio.yaml", name the table in it, '
    "and build the spec. For a table with one row for each model, add this line:\nvariants: {0}\n"
    'For an antenna list write "antennas: {0}", and for a power table "modes: {0}" under the transmitter.'
)


class Variant(NamedTuple):
    """The patches of each file stay apart, because merging them would lose their nulls.

    `absent` are the transmitters that a table's row says "no" to, which also leave the groups.
    """

    where: Where
    patches: tuple[Node, ...] = ()
    absent: frozenset[str] = frozenset()
    warnings: tuple[Finding, ...] = ()

    def laid_over(self, base: Node, context: ParseContext) -> Node:
        context.warnings += self.warnings
        for patch in self.patches:
            if not isinstance(patch, Pairs):
                raise not_a_mapping(patch, "the keys that this variant changes, or {}")
            base = _overlaid(base, patch, context)
        return without_in_groups(base, self.absent) if self.absent else base


def read_layers(
    path: Path, context: ParseContext, text: str | None = None, trail: tuple[str, ...] = ()
) -> tuple[Node, dict[str, Variant]]:
    """`text` stands in for the file at `path`. `trail` has the files that extend it."""
    root = _parse(path, context, text)
    entries = dict(root.entries)
    extends, own_variants = entries.pop("extends", None), entries.pop("variants", None)
    node: Node = replace(root, entries=entries)
    variants: dict[str, Variant] = {}
    if extends:
        base, variants = _read_base(path, extends, context, (*trail, os.path.realpath(path)))
        node = _overlaid(base, node, context)
    if own_variants and _is_table(own_variants.value):
        return node, _with_rows(variants, own_variants, node, context)
    return node, _merged_variants(variants, own_variants, context) if own_variants else variants


def _parse(path: Path, context: ParseContext, text: str | None) -> Pairs:
    if text is None:
        data = context.source.read(path, limits.SPEC_BYTES, "spec")
    else:
        data = within_limit(text.encode("utf-8-sig", "surrogatepass"), path, limits.SPEC_BYTES, "spec")
    if path.suffix.lower() in (".csv", ".tsv", ".xlsx", ".xlsm", ".xls") and not _SPEC_KEY.search(data):
        raise Invalid(_NOT_A_SPEC.format(path.name))
    root = yaml_tree.parse(decode(data, str(path)), str(path), context.problems)
    if not isinstance(root, Pairs):
        message = 'This is not a spec, which has keys such as "product" and "transmitters".'
        raise Invalid(f'{message} "mpe-report new" gives one to start from.', root.where)
    return root


def _read_base(
    path: Path, extends: Entry, context: ParseContext, trail: tuple[str, ...]
) -> tuple[Node, dict[str, Variant]]:
    try:
        base = context.path(extends.value)
        if os.path.realpath(base) in trail:
            raise Invalid(f'"{base.name}" leads back to "{path.name}". A file cannot extend itself.')
        if len(trail) > limits.NESTING:
            raise Invalid(f"the nesting of bases is over the limit of {limits.NESTING}.")
        return read_layers(base, context, trail=trail)
    except Invalid as error:
        raise (error if error.where else Invalid(f"extends: {error.message}", extends.where)) from None


def _is_table(node: Node) -> bool:
    """A variant may itself be named "table"."""
    return names_a_table(node) and not is_null(
        node.entries["table"].value if isinstance(node, Pairs) else node
    )


def _with_rows(
    variants: dict[str, Variant], written: Entry, base: Node, context: ParseContext
) -> dict[str, Variant]:
    from .variants.table import read_model_table  # most specs have no table, and start sooner

    assert isinstance(base, Pairs)
    try:
        rows = read_model_table(written.value, base, context)
    except Invalid as error:
        raise Invalid(f"variants: {error.message}", error.where or written.where) from None
    for name, patch, absent, warnings in rows:
        earlier = variants.get(name, Variant(patch.where))
        variants[name] = Variant(
            patch.where, (*earlier.patches, patch), earlier.absent | absent, (*earlier.warnings, *warnings)
        )
    return variants


def _merged_variants(
    variants: dict[str, Variant], written: Entry, context: ParseContext
) -> dict[str, Variant]:
    """The base's variants, with those that this file adds, changes or removes."""
    if is_null(written.value):
        if variants and is_left_blank(written.value):
            _warn_of_blank(("variants",), written.where, context)
        return {}
    try:
        named = named_entries(written.value, context, '"lite: {}"')
    except Invalid as error:
        raise Invalid(f"variants: {error.message}", written.where) from None
    for name, (where, patch) in named.items():
        if not is_null(patch):
            earlier = variants.get(name, Variant(where))
            variants[name] = earlier._replace(where=where, patches=(*earlier.patches, patch))
        elif variants.pop(name, None) is None:
            variants[name] = Variant(where)
        elif is_left_blank(patch):
            _warn_of_blank(("variants", name), where, context)
    return variants


def _overlaid(base: Node, patch: Node, context: ParseContext) -> Node:
    for path, where in blank_removals(base, patch):
        _warn_of_blank(path, where, context)
    return overlay(base, patch)


def _warn_of_blank(path: tuple[str, ...], where: Where, context: ParseContext) -> None:
    advice = 'Write "null" if you mean that. To keep it as the base has it, delete the line.'
    context.warn("blank-removal", where, f'"{": ".join(path)}" is left blank, which removes it. {advice}')
