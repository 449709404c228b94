"""What shows only when a file's variants are seen side by side."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..model import Spec
from ..problems import InputWarning, quoted
from ..text.nodes import Node, Pairs

_IDENTIFIERS = {
    ("product", "ised_id"): "ISED number",
    ("product", "hvin"): "HVIN",
    ("report", "number"): "report number",
}


def seen_together(specs: Sequence[Spec], base: Node) -> list[Spec]:
    used = frozenset[str]().union(*(each.used_antennas for each in specs))
    warnings = defaultdict(list)
    for spec, warning in _inherited_identifiers(specs, base):
        warnings[spec].append(warning)
    return [
        replace(
            spec,
            doubts=(*spec.doubts, *warnings[spec]),
            siblings_antennas=used.intersection(each.name for each in spec.antennas) - spec.used_antennas,
        )
        for spec in specs
    ]


def _inherited_identifiers(specs: Sequence[Spec], base: Node) -> Iterator[tuple[Spec, InputWarning]]:
    """A message names no other variant, so that a new variant leaves the others' records as they are."""
    for (section, key), label in _IDENTIFIERS.items():
        parent = base.entries.get(section) if isinstance(base, Pairs) else None
        written = parent.value.entries.get(key) if parent and isinstance(parent.value, Pairs) else None
        records = {spec: getattr(spec, section) for spec in specs if written and spec.product.fcc_id}
        heirs = [spec for spec, each in records.items() if written and each.where.get(key) is written.where]
        value = getattr(records[heirs[0]], key) if heirs else None
        fcc_ids = {spec.product.fcc_id for spec, each in records.items() if getattr(each, key) == value}
        for spec in heirs if value and len(fcc_ids) > 1 else ():
            message = (
                f"Variants with different FCC IDs inherit the {label} {quoted(value or '')}. "
                "Give each its own, or write it in each variant if they do share it."
            )
            yield spec, InputWarning("identifier", records[spec].where[key], message)
