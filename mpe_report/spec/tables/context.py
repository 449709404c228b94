"""What a power table says of a row besides its keys. It gets its meaning once the transmitter is known."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..problems import Finding, Problem
from ..text.nodes import Scalar
from .ledger import LedgerCell


class Claim(NamedTuple):
    """The file says that a figure of the mode may be as high as `level`, in decibels. A loss is negative.

    If the mode's own is lower, `warning` is given, and `cells` are unread unless the claim `is_applied`.
    """

    key: str
    level: float
    warning: Finding
    cells: Sequence[LedgerCell] = ()
    is_applied: bool = False


class ChainRow(NamedTuple):
    """One chain's row. `rise_db` takes it to the sum of its mode's chains, unless another row does that."""

    rise_db: float | None
    are_on_together: bool
    is_unclear: bool
    is_named: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class RowContext(Scalar):
    """`labels` may each name the row's band, the nearest first: its column, its "Band" cell, its subheading.

    `names` are weaker, and name it only if the transmitter does not: the mode's name, and the table's title.
    `if_missing` has the refusal for each key that the table has no column for.
    """

    labels: tuple[str, ...] = ()
    names: tuple[str, ...] = ()
    channel: str = ""
    has_wifi_bands: bool = False  # beside "2.4G", a "5G" is no mobile network
    has_wifi_numbering: bool = False
    shows_chains: bool = False
    holds_tolerance: bool = False
    lone_chain: str = ""  # the header of a power that is one chain's, with no other beside it
    chain: ChainRow | None = None
    claims: tuple[Claim, ...] = ()
    if_missing: Mapping[str, Problem] = field(default_factory=dict)
