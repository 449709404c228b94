"""The form, made by walking the declared keys beside the spec's data. No key has a field of its own here."""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from ..rules import RULE_SETS
from ..spec.declaration import Key, Keys, Kind, keys_of
from ..spec.kinds import TEXT
from ..spec.model import Spec
from .controls import Button, Control, Fold, Section
from .data import Data, KeyPath, as_mapping, at, children, dotted, has
from .edits import Edit
from .fields import field_for, offers
from .grid import grid_of
from .layer import Layer
from .remarks import Remarks
from .review import Review
from .shapes import names_from, shape_of, table_name
from .wording import in_form_words
from .yaml_spans import inline

_USE = "Markets and use"  # the section of every top-level key that no other section names
_SECTIONS: dict[str, tuple[str, ...]] = {
    "Product": ("product",),
    _USE: (),
    "Radios": ("transmitters", "simultaneous"),
    "Antennas": ("antennas",),
    "Models": ("variants", "extends"),
    "Report": ("report",),
}
_OF_THE_WHOLE_FILE = ("variants", "extends", "format")
_MOST_OPEN = 20  # a longer list shows its entries closed
_TOO_FEW_TO_FOLD = 6  # keys of one record
_OTHER_KEYS = "More"


class _Place(NamedTuple):
    """`keep` is as in an `Edit`. `trail` names the entries around it. `above` is what a mode inherits."""

    path: KeyPath = ()
    keep: int = 0
    trail: tuple[str, ...] = ()
    above: Mapping[str, Data] = {}

    def at(self, step: str | int) -> "_Place":
        return self._replace(path=(*self.path, step))

    def kept(self) -> "_Place":
        return self._replace(keep=len(self.path))


class Form:
    def __init__(self, layer: Layer, review: Review, model: str | None, opened: Collection[str]) -> None:
        self._layer, self._review, self._opened = layer, review, opened
        self.remarks = Remarks(review.remarks(model), layer.tree, review.family.tables)
        self._band_readings = {self.remarks.path_at(where): text for where, text in review.band_readings()}
        keys = {n: k for n, k in keys_of(Spec).items() if not (layer.prefix and n in _OF_THE_WHOLE_FILE)}
        self.remarks.hand_down((), keys, layer.data)
        keys |= _unknown_keys(layer.data, keys_of(Spec))
        titles = {name: title for title, names in _SECTIONS.items() for name in names}
        sections = {
            title: {n: k for n, k in keys.items() if titles.get(n, _USE) == title} for title in _SECTIONS
        }
        self.sections = [self._section(title, own) for title, own in sections.items() if own]
        self.other_remarks = self.remarks.take((), "", "")

    def _section(self, title: str, keys: Keys) -> Section:
        """A key that holds records has cards of its own. The section's other keys share one card."""
        before, controls = len(self.remarks.shown), []
        small = {name: key for name, key in keys.items() if key.kind.shape not in ("record", "named")}
        for name, key in keys.items():
            if key.kind.record:
                controls.append(self._control(key, _Place((name,), trail=(title,))))
            elif name not in small:
                controls.append(self._control(key._replace(label=title), _Place((name,))))
        if small:
            card = Control("record", self._name((title,)), title)
            controls.append(self._with_fields(card, small, _Place()))
        return Section(title, controls, [each.remark for each in self.remarks.shown[before:]])

    def _control(self, key: Key, place: _Place) -> Control:
        path, value = place.path, at(self._layer.data, place.path)
        kind = shape_of(key.kind, value)
        control = Control("yaml", self._name(path), key.asks or key.label, is_wide=True)
        control.help = in_form_words(key.help, key.name)
        # A mode's fields are explained just above, on its radio.
        control.hint = "" if place.above else re.split(r"(?<=\.) ", control.help)[0]
        # Another shape than the usual one stays chosen while it is empty.
        inside = place.kept() if key.kind.also and kind is not key.kind else place
        if kind is None:
            control.value = inline(value)
            control.buttons.append(Button("Clear", Edit("put", path, keep=place.keep)))
        elif kind.shape == "table":
            self._fill_table(control, place)
        elif kind.record:
            self._fill_record(control, kind.record, inside)
        elif kind.item and not _is_one_field(kind):
            self._fill_entries(control, key, kind, kind.item, inside)
        else:
            field_for(control, key, value, self._names_for(kind), place.above.get(key.name))
            control.edit = Edit("set", path, keep=place.keep)
            control.hint = self._band_readings.get(path, control.hint)
        control.buttons += offers(key.kind, kind, value, Edit("put", path, keep=place.keep), self._names_for)
        takes_a_file = any(each.shape in ("table", "path") for each in (key.kind, *key.kind.also))
        if takes_a_file and key.name != "extends":  # a base is a spec, and is not uploaded
            control.upload = Edit("put", path)
        if control.edit or control.widget in ("table", "yaml"):
            self._mark_inheritance(control, path)
        label = f"A {key.kind.noun}" if key.required and control.add and not value else key.label
        control.remarks += self.remarks.take(path, control.name, " · ".join((*place.trail, label)))
        return control

    def _fill_record(self, control: Control, record: type, place: _Place) -> None:
        keys, written = keys_of(record), as_mapping(at(self._layer.data, place.path))
        self.remarks.hand_down(place.path, keys, written)
        control.widget = "record"
        if len(keys) <= _TOO_FEW_TO_FOLD:
            keys = {name: key._replace(common=True) for name, key in keys.items()}
        self._with_fields(control, {**keys, **_unknown_keys(written, keys)}, place)

    def _with_fields(self, control: Control, keys: Keys, place: _Place) -> Control:
        """A key shows if it is common or in use. The others fold away by topic, or all together in a mode."""
        written = as_mapping(at(self._layer.data, place.path))
        passed_on = {name: written[name] for name, key in keys.items() if key.inherited and name in written}
        is_mode = bool(place.path) and isinstance(place.path[-1], int)
        folds: dict[str, Fold] = {}
        for name, key in keys.items():
            has_modes = key.kind.item and key.kind.item.record
            inner = place.at(name)._replace(above=passed_on if has_modes else place.above)
            has_names = names_from(key.kind) and self._names_for(key.kind)
            is_offered = key.common or (has_names and not is_mode)
            if is_offered and not _has_alternative(key, keys, {*place.above, *written}):
                control.children.append(self._control(key, inner))
                continue
            title = _OTHER_KEYS if is_mode else key.topic or _OTHER_KEYS
            fold = Fold(f"{control.name}#{title}", title, [])
            if fold.name in self._opened:
                folds.setdefault(title, fold).controls.append(self._control(key, inner))
            elif self._is_in_use(inner.path):
                control.children.append(self._control(key, inner))
            else:
                folds.setdefault(title, fold)
        control.children.sort(key=lambda each: each.widget in ("cards", "table"))
        control.folds = sorted(folds.values(), key=lambda each: each.title == _OTHER_KEYS)
        return control

    def _is_in_use(self, path: KeyPath) -> bool:
        is_written = has(self._layer.data, path) or self._layer.is_own(path)
        return is_written or self._name(path) in self._opened or bool(self.remarks.levels_under(path))

    def _fill_entries(self, control: Control, key: Key, kind: Kind, item: Kind, place: _Place) -> None:
        value, noun = at(self._layer.data, place.path), kind.noun or "entry"
        is_of_cards = bool(item.record) or item.shape == "overlay"
        control.widget = "cards" if is_of_cards else "rows"
        stem = noun[0].upper() + noun[1:]
        blank: Data = {} if is_of_cards else [] if item.shape == "list" else ""
        names = (*kind.suggestions, stem) if kind.shape == "named" else ()
        control.add = Button(
            f"Add {'an' if noun[0] in 'aeiou' else 'a'} {noun}", Edit("add", place.path, blank, names=names)
        )
        entries = dict(children(value))
        if item.shape == "list" and value and all(isinstance(each, str) for each in entries.values()):
            # One flat list is one group.
            control.add = control.add._replace(edit=Edit("put", place.path, [value, []]))
            control.children.append(self._control(Key(item, f"{stem} 1", ""), place))
            return
        for step, entry in entries.items():
            title = step if isinstance(step, str) else f"{stem} {step + 1}"
            inner = place.at(step).kept()
            if is_of_cards:
                child = self._card(
                    item, title, entry, inner._replace(trail=(*place.trail, title)), len(entries)
                )
            else:
                child = self._control(
                    Key(item, title, "", key.example * (item.shape == key.kind.shape)), inner
                )
            child.rename = Edit("rename", inner.path) if isinstance(step, str) else None
            child.remove = Edit("remove", inner.path, keep=place.keep - (place.keep == len(place.path)))
            control.children.append(child)
        for name in as_mapping(at(self._layer.under, place.path)).keys() - entries.keys():
            put_back = Button("Put it back", Edit("inherit", (*place.path, name)))
            control.children.append(
                Control("left_out", self._name((*place.path, name)), name, buttons=[put_back])
            )

    def _card(self, kind: Kind, title: str, value: Data, place: _Place, of: int) -> Control:
        card = Control("closed", self._name(place.path), title, can_close=of > _MOST_OPEN)
        card.model = title if kind.shape == "overlay" else None
        is_wrong = "mistake" in self.remarks.levels_under(place.path) and len(self.remarks.shown) < _MOST_OPEN
        if card.can_close and card.name not in self._opened and not is_wrong:
            card.value = " · ".join(_leaves(value))
        elif shape_of(kind, value) is None:
            card.widget, card.children = "record", [self._control(Key(kind, title, ""), place)]
        elif kind.record:
            self._fill_record(card, kind.record, place)
        else:
            card.widget, card.children = "record", self._changes_of_model(Spec, place, ())
        card.remarks = self.remarks.take(place.path, card.name, " · ".join(place.trail))
        return card

    def _changes_of_model(self, record: type, place: _Place, trail: tuple[str, ...]) -> list[Control]:
        """A field for each value that the model has for itself."""
        controls, written = [], as_mapping(at(self._layer.data, place.path))
        keys = {**keys_of(record), **_unknown_keys(written, keys_of(record))}
        for name, value in written.items():
            key, inner = keys[name], place.at(name)
            kind = shape_of(key.kind, value) or TEXT
            if value is not None and kind.record:
                controls += self._changes_of_model(kind.record, inner, trail)
            elif value is not None and kind.shape == "named" and kind.item and kind.item.record:
                for entry, changes in as_mapping(value).items():
                    is_left_out = changes is None
                    controls += [self._left_out(inner.at(entry), entry)] * is_left_out
                    controls += self._changes_of_model(kind.item.record, inner.at(entry), (*trail, entry))
            elif value is None:
                controls.append(self._left_out(inner, " · ".join((*trail, key.label))))
            else:
                label = " · ".join((*trail, key.label))
                control = self._control(
                    key._replace(label=label, asks="", help="", required=False), inner.kept()
                )
                control.buttons = [Button("Same as the others", Edit("put", inner.path, keep=2))]
                controls.append(control)
        return controls

    def _left_out(self, place: _Place, label: str) -> Control:
        put_back = Button("Put it back", Edit("put", place.path, keep=2))
        return Control("left_out", self._name(place.path), label, buttons=[put_back])

    def _fill_table(self, control: Control, place: _Place) -> None:
        value = at(self._layer.data, place.path)
        path = (*place.path, "table") if isinstance(value, dict) else place.path
        control.widget, control.value = "table", table_name(value) or ""
        control.edit, control.name = Edit("set", path, keep=len(path)), self._name(path)
        control.remove = Edit("put", place.path, keep=place.keep)
        for ledger in self._review.family.tables:
            if (self.remarks.path_at(ledger.named_at) or ())[: len(place.path)] == place.path:
                is_whole = f"{control.name}#rows" in self._opened
                control.grid = grid_of(ledger, place.path, self._layer.data, is_whole)
                break

    def _mark_inheritance(self, control: Control, path: KeyPath) -> None:
        layer, where = self._layer, self._layer.where(path)
        if where and not layer.is_own(path):
            control.is_inherited = True
            base = re.split(r"[\\/]", where.file)[-1]
            control.hint = "Shared by all models." if layer.prefix else f"From {base}."
        elif layer.is_own(path) and has(layer.under, path) and all(isinstance(each, str) for each in path):
            inherited = at(layer.under, path)
            label = f"Back to {inherited}" if isinstance(inherited, str) else "Back to the inherited value"
            control.buttons.insert(0, Button(label, Edit("inherit", path)))

    def _names_for(self, kind: Kind) -> dict[str, str]:
        """What a list of names may hold, with the words for each."""
        if kind.shape == "rules":
            return {name: each.market for name, each in RULE_SETS.items()}
        value = self._layer.data.get(names_from(kind))
        names = as_mapping(value) if table_name(value) is None else self._review.antenna_names
        return {name: name for name in names}

    def _name(self, path: KeyPath) -> str:
        return dotted((*self._layer.prefix, *path))


def _is_one_field(kind: Kind) -> bool:
    """A list of names or of texts."""
    return kind.shape == "list" and kind.item is not None and kind.item.shape in ("text", "lines", "choice")


def _has_alternative(key: Key, keys: Keys, given: Collection[str]) -> bool:
    others = (keys[name] for name in given if name in keys and name != key.name)
    return bool(key.one_of) and any(each.one_of == key.one_of for each in others)


def _unknown_keys(written: Collection[str], keys: Keys) -> dict[str, Key]:
    """A misspelt key has a field too, where its mistake is shown and it can be cleared."""
    return {name: Key(TEXT, name, "", name=name, common=True) for name in written if name not in keys}


def _leaves(value: Data) -> list[str]:
    return (
        [value] if isinstance(value, str) else [leaf for _, each in children(value) for leaf in _leaves(each)]
    )
