"""Which transmitters can be on together."""

from collections.abc import Collection
from dataclasses import replace

from ..parse_context import ParseContext
from ..problems import Invalid, listed, quoted
from ..reader import Values, as_items, as_scalar, read_choice
from ..text.nodes import Items, Node, Pairs, Scalar
from ..text.spelling import as_name


def read_groups(node: Node, _: ParseContext) -> str | list[list[Scalar]]:
    if not isinstance(node, Items):
        return read_choice(node, {"all": "true, yes", "none": "false, no"})
    if not node.items:
        raise Invalid('the list is empty. Write "none" if only one transmitter is on at a time.')
    # One flat list is one group, which is also the stricter of its two readings.
    is_flat = all(isinstance(item, Scalar) for item in node.items)
    groups = [node.items] if is_flat else [as_items(item) for item in node.items]
    if not all(groups):
        raise Invalid("a group names no transmitter. Name those that are on together, as in [LoRa, Wi-Fi].")
    return [[as_scalar(item) for item in group] for group in groups]


def without_in_groups(spec: Node, absent: Collection[str]) -> Node:
    """The spec, with these transmitters out of its groups, unless a later overlay brought one back."""
    assert isinstance(spec, Pairs)
    entry, radios = spec.entries.get("simultaneous"), spec.entries.get("transmitters")
    if not (entry and isinstance(entry.value, Items) and radios and isinstance(radios.value, Pairs)):
        return spec
    gone = set(absent) - radios.value.entries.keys()

    def kept(node: Node) -> Node | None:
        if isinstance(node, Items) and node.items:
            items = tuple(filter(None, map(kept, node.items)))
            return replace(node, items=items) if items else None
        return None if isinstance(node, Scalar) and as_name(node.text) in gone else node

    groups = kept(entry.value) or Scalar("none", entry.where)
    return replace(spec, entries=spec.entries | {"simultaneous": entry._replace(value=groups)})


def groups_of(values: Values, names: Collection[str], context: ParseContext) -> tuple[tuple[str, ...], ...]:
    written = values.valid.get("simultaneous", "all")
    if written == "all" or not names:
        return (tuple(names),)
    order = {name: index for index, name in enumerate(names)}
    groups = []
    for group in [] if written == "none" else written:
        members = set()
        for cell in group:
            name = as_name(cell.text)
            if name not in order and (removal := values.removed_from("transmitters").get(name)):
                advice = 'Give "simultaneous" again beside this removal, without it.'
                message = f"{quoted(name)} is removed here, but the groups at {cell.where} still name it."
                context.report(removal, f"{message} {advice}")
            elif name not in order:
                message = f"simultaneous: {quoted(name)} is not a transmitter. "
                context.report(cell.where, message + context.suggestion(name, names))
            elif name in members:
                context.report(cell.where, f"simultaneous: {quoted(name)} is named twice in one group.")
            else:
                members.add(name)
        groups.append(tuple(sorted(members, key=order.__getitem__)))
    grouped = {name for group in groups for name in group}
    alone = [name for name in names if name not in grouped]
    if groups and alone:
        message = (
            f"No group names {listed(alone)}. Such a transmitter is taken to be on alone. Add it to the "
            f"groups that it can be on with, or give it a group of its own, as in [{alone[0]}]."
        )
        context.note("simultaneous-assumed", values.where["simultaneous"], message)
    return (*dict.fromkeys(groups), *((name,) for name in alone))
