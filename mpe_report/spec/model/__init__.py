"""A validated spec, as records whose fields declare its keys.

Powers are in mW, gains in dBi, lengths in cm, frequencies in MHz and times in minutes. A record's `where`
locates each key that was written, and under "" the record itself.
"""

from ..quantities.figures import Band, Cable, Quantity, Rating
from .antennas import AS_WRITTEN, Antenna, AntennaSystem, Choice, Interpretation
from .averaging import DutyFactor, OnTime, Pulses, TalkCycle, TimeSlots
from .device import FORMAT, MOBILE_DISTANCE_CM, Category, Environment, Spec, StoredRecord
from .losses import NamedLoss
from .module import Module
from .paperwork import Note, Product, Report, Revision
from .radio import PER_MEGAHERTZ, POWER_KINDS, SAME_BAND, MeasuredMode, Mode, PowerKind, Transmitter

__all__ = [
    "AS_WRITTEN",
    "FORMAT",
    "MOBILE_DISTANCE_CM",
    "PER_MEGAHERTZ",
    "POWER_KINDS",
    "SAME_BAND",
    "Antenna",
    "AntennaSystem",
    "Band",
    "Cable",
    "Category",
    "Choice",
    "DutyFactor",
    "Environment",
    "Interpretation",
    "MeasuredMode",
    "Mode",
    "Module",
    "NamedLoss",
    "Note",
    "OnTime",
    "PowerKind",
    "Product",
    "Pulses",
    "Quantity",
    "Rating",
    "Report",
    "Revision",
    "Spec",
    "StoredRecord",
    "TalkCycle",
    "TimeSlots",
    "Transmitter",
]  # fmt: skip
