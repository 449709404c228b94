"""One exhibit's keys, read and checked together."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from .. import limits
from ..declaration import keys_of, with_readers
from ..model import Report, Spec, StoredRecord
from ..parse_context import ParseContext
from ..problems import Invalid, Problem
from ..reader import Values, build, read_keys
from ..shared_files import files_of, shared_file_finding
from ..text.nodes import Node
from .antennas import AntennaList, read_antennas
from .distances import distances_of, read_distances
from .exposure import KnownRules, check_coverage, check_portable_keys, environments_of, read_rules
from .groups import groups_of, read_groups
from .markets import as_seen_by, check_markets, with_rule_names
from .modes import build_transmitter
from .transmitters import read_transmitters


class TooManyRows(Exception):
    """Ends the reading of a whole file, since every further variant would add to the count."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem


def _only_at_top(node: Node, context: ParseContext) -> None:
    raise Invalid("it belongs at the top of a file, and not inside a variant.")


def _modes(values: Values) -> list[Values]:
    return [mode for modes in values.valid.get("transmitters", {}).values() for mode in modes]


class DeviceReader:
    """Reads the exhibits of one file in two steps, so that their rows are counted before any is built."""

    def __init__(
        self,
        file: Path,
        layers: Collection[Path],
        known: Sequence[KnownRules],
        read_previous: Callable[[Path, str | None], Spec | StoredRecord | None],
    ) -> None:
        self._file, self._layers, self._known, self._read_previous = file, layers, known, read_previous
        self._rows = 0
        self._keys = with_readers(
            keys_of(Spec),
            rules=partial(read_rules, known),
            distance=partial(read_distances, known),
            antennas=lambda node, context: context.once(read_antennas, node),
            transmitters=lambda node, context: with_rule_names(
                read_transmitters(node, context), known, context
            ),
            simultaneous=read_groups,
            extends=_only_at_top,
            variants=_only_at_top,
        )

    def read_keys(self, node: Node, context: ParseContext) -> Values:
        values = read_keys(node, self._keys, context)
        if "rules" not in values:
            values.valid["rules"] = self._known[:1]
        values.valid.setdefault("antennas", AntennaList(is_readable="antennas" not in values))
        evaluations = len(values.valid.get("rules", ())) * len(environments_of(values)) or 1
        for mode in _modes(values):
            self._rows += evaluations * (len(values.valid["antennas"].offered_to(mode)) or 1)
            if self._rows > limits.EVALUATED_ROWS:
                message = (
                    f"The file is over the limit of {limits.EVALUATED_ROWS:,} evaluated rows (modes × "
                    "antennas × rule sets × environments, in all its variants). Name each transmitter's "
                    "antennas, or split the file."
                )
                raise TooManyRows(Problem(values.where["transmitters"], message))
        return values

    def build(self, values: Values, name: str, variant: str | None, context: ParseContext) -> Spec | None:
        """The spec, or None once all its problems are reported."""
        valid, modes = values.valid, _modes(values)
        rules, antennas, written = valid.get("rules", ()), valid["antennas"], valid.get("transmitters", {})
        check_markets(values, self._known, context)
        for mode in modes:
            check_coverage(as_seen_by(mode, values), mode, context)
        distances, regulator_distances = distances_of(values, modes, context)
        groups = groups_of(values, written, context)
        check_portable_keys(values, context)
        transmitters = tuple(build_transmitter(radio, written[radio], values, context) for radio in written)
        report, previous = valid.get("report") or Report(), None
        if report.chapter:
            report = replace(report, cover=False)
        if report.previous:
            with context.reporting(report.where["previous"], "previous"):
                previous = self._read_previous(report.previous, variant)
        if context.problems:
            return None
        spec = build(
            Spec,
            values,
            name=name,
            variant=variant,
            file=str(self._file),
            report=report,
            rules=tuple(each.name for each in rules),
            environments=environments_of(values),
            distances=distances,
            regulator_distances=regulator_distances,
            antennas=antennas.sound,
            transmitters=transmitters,
            groups=groups,
            previous=previous,
            files=files_of(self._layers, antennas.sound, transmitters),
        )
        if previous and (finding := shared_file_finding(previous, spec, report.where["previous"])):
            context.warnings.append(finding)
        # The rows of a table may each raise the same warning. The first stands for them all.
        first = {(each.code, each.message): each for each in reversed(context.warnings)}
        return replace(spec, findings=tuple(reversed(first.values())))
