"""The `product` and `report` keys: who and what the exhibit is about, and how it is presented."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from ..declaration import key
from ..kinds import DATE, FLAG, LINES, PATH, TEXT, choice, count, list_of, named, record, scalar
from ..problems import Where
from ..quantities.quotes import Quote, find_quotes
from ..reader import read_lines
from ..text.nodes import Scalar
from .logo import LOGO, Logo


class Note(NamedTuple):
    text: str
    quotes: tuple[Quote, ...]
    where: Where


def _read_note(cell: Scalar) -> Note:
    text = read_lines(cell)
    return Note(text, find_quotes(text), cell.where)


# fmt: off
@dataclass(frozen=True, kw_only=True)
class Product:
    where: Mapping[str, Where] = field(repr=False)
    name: str = key(TEXT, "Name", "The product's name.", "Field gateway", required=True, common=True)
    model: str | None = key(
        TEXT, "Model", "The model number, as on the label.",
        common=True, also_called="model number, model no, part number")
    description: str | None = key(LINES, "Description", "What the product is. Line breaks are kept.")
    applicant: str | None = key(
        TEXT, "Applicant", "The company that files for it.",
        common=True, also_called="grantee, company, client, customer")
    address: str | None = key(LINES, "Address", "The applicant's address. Line breaks are kept.",
        topic="Maker and address")
    manufacturer: str | None = key(TEXT, "Manufacturer", "Who makes it.", also_called="brand, vendor, maker",
        topic="Maker and address")
    fcc_id: str | None = key(
        TEXT, "FCC ID", "The grantee code and the product code.", "2AXYZ-GW1",
        common=True, also_called="fcc, fcc identifier")
    rule_parts: tuple[str, ...] = key(
        list_of(TEXT), "Rule parts", "The rule parts or standards that the test report names.",
        "[15.247, RSS-247]", default=(), also_called="standard, standards, rules")
    ised_id: str | None = key(
        TEXT, "ISED ID", 'The ISED certification number, which follows "IC:" on the label.', "12345-GW1",
        common=True, also_called="ic, ic id, ic number, ised, ised number, ic certification, "
        "certification number, ised certification number")
    pmn: str | None = key(TEXT, "PMN", "ISED's product marketing name.", topic="Canada")
    hvin: str | None = key(TEXT, "HVIN", "ISED's hardware version identification number.", topic="Canada")
    fvin: str | None = key(TEXT, "FVIN", "ISED's firmware version identification number.", topic="Canada")
    hmn: str | None = key(TEXT, "HMN", "ISED's host marketing name.", topic="Canada")
    occupational_use: bool = key(
        FLAG, "Occupational use", "Whether it is sold for occupational use only.", default=False,
        topic="Installation")
    installation: str | None = key(
        choice(vehicle="vehicular, car", outdoor="outdoors", indoor="indoors", module="modular"),
        "Installation", "How it is installed. This selects the manual's installation notes.",
        topic="Installation")


@dataclass(frozen=True)
class Revision:
    revision: str = key(TEXT, "Revision", "The revision's letter or number.", required=True, common=True)
    date: datetime.date | None = key(DATE, "Date", "The revision's date.", "2026-12-21", common=True)
    change: str | None = key(LINES, "Change", "What changed.", common=True)


@dataclass(frozen=True, kw_only=True)
class Report:
    where: Mapping[str, Where] = field(default_factory=dict, repr=False)
    number: str | None = key(
        TEXT, "Report number", "The number that the laboratory gives this report.", common=True)
    revision: str | None = key(TEXT, "Revision", "The report's revision.", common=True)
    date: datetime.date | None = key(
        DATE, "Date", "The report's date.", "2026-12-21",
        otherwise="no date is printed", common=True, see="input.md#dates")
    style: str = key(
        choice("worksheet", "prediction", "table", "field-strength"),
        "Style", "How the calculation is shown. It changes no result.", default="worksheet", topic="Look")
    detail: str = key(
        choice("brief", "full"), "Detail",
        'How much calculation is shown. "brief" shows what decides the verdict. "full" also shows every '
        "exemption test and draws every plot. It changes no result.", default="brief", topic="Look")
    paper: str | None = key(
        choice(letter="US letter", a4=""), "Paper", "The page size.",
        otherwise="letter for the FCC or ISED, and else a4", topic="Look")
    combine: bool = key(
        FLAG, "Combine",
        "Whether the variants that share their identifiers get one exhibit. Each keeps its own record and "
        "manual text.", default=False, topic="Look", asks="One exhibit for the models under one FCC ID?",
        see="families.md#one-exhibit-for-several-models")
    split: bool = key(
        FLAG, "Split",
        "Whether each regulator gets its own exhibit and manual text. The record stays one file.",
        default=False, topic="Look", asks="A separate file for each regulator?",
        see="markets.md#a-file-for-each-regulator")
    basis: str = key(
        choice("density", "exemption"), "Basis",
        'Which calculation a fixed or mobile device shows. With "exemption", an exempt device shows its '
        "exemption test, and not its power density. It changes no result.", default="density", topic="Look")
    omit: tuple[str, ...] = key(
        list_of(choice("manual", "label", "highest-gain", "plots")), "Leave out",
        "The parts to leave out of the exhibit. It still states every condition, and the manual's and the "
        "label's own files are still written.", "[manual, plots]",
        default=(), topic="Look", also_called="skip, exclude")
    chapter: int | None = key(
        count(999), "Chapter",
        "The exhibit's number as a chapter of a larger report. Its sections are then 4.1, 4.2 and so on, and "
        "it has no cover or contents.", "4", topic="Look", also_called="section")
    extra_rows: tuple[tuple[str, str], ...] = key(
        named(LINES._replace(may_be_blank=False), "Hardware version: Rev. C"), "Extra rows",
        "Labels and texts to add to the device table.", "{Hardware version: Rev. C}", default=(),
        topic="Laboratory and signatures",
        also_called="accreditation, test dates, hardware version, decision rule")
    change: str | None = key(
        TEXT, "Change", "What the filer calls this change.", "Class II permissive change", topic="History")
    notes: tuple[Note, ...] = key(
        list_of(scalar("lines", _read_note, may_be_blank=True)), "Notes",
        "One remark or a list, printed with the operating conditions. A figure in a note is checked "
        "against what was evaluated.", default=())
    cover: bool = key(FLAG, "Cover page", "Whether to add a cover page and contents.", default=False,
        topic="Look")
    laboratory: str | None = key(
        LINES, "Laboratory", "The laboratory that issues the report. Line breaks are kept.",
        topic="Laboratory and signatures")
    logo: Logo | None = key(LOGO, "Logo", "The path of a PNG, JPEG or SVG picture.", topic="Look")
    prepared_by: str | None = key(TEXT, "Prepared by", "Who prepared the report, for the signature block.",
        topic="Laboratory and signatures")
    reviewed_by: str | None = key(TEXT, "Reviewed by", "Who reviewed the report.",
        topic="Laboratory and signatures")
    approved_by: str | None = key(TEXT, "Approved by", "Who approved the report.",
        topic="Laboratory and signatures")
    revisions: tuple[Revision, ...] = key(
        list_of(record(Revision))._replace(noun="revision"), "Revisions", "The revision history, as a list.",
        default=(), see="#revision", topic="History")
    previous: Path | None = key(
        PATH, "Last filing",
        'The last filing: "filed" for the newest archive, or the path of an archive, a spec or a JSON '
        "record. It adds a section on what changed.",
        also_called="original", see="after-the-grant.md", topic="History")
