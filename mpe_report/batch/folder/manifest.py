"""What an output folder holds, and what each file in it was made from."""

import json
from dataclasses import dataclass, field, fields, replace
from pathlib import Path, PurePath
from typing import Any

from ...spec.problems import Finding, Where
from ..digests import Inputs, digest
from ..outputs import Output
from ..result import Outcome, Summary


@dataclass(frozen=True)
class File:
    """An output file. `fingerprint` is the digest of its sources, and `digest` that of its content.

    `is_claimed`: a build was about to write the file, so `digest` may be old.
    `is_needed`: false for a file that the exhibit does not have, such as a consumer device's label.
    `settings`: the engine or reference document. A change rebuilds the file, but does not outdate it.
    """

    fingerprint: str = ""
    digest: str = ""
    is_claimed: bool = False
    is_needed: bool = True
    warnings: tuple[str, ...] = ()
    settings: str = ""


@dataclass(frozen=True)
class Fingerprints:
    """Digests of the files' sources. The record depends on findings' lines, but on no template."""

    documents: str = ""
    record: str = ""

    def of(self, output: Output) -> str:
        return self.record if output is Output.RECORD else self.documents


@dataclass(frozen=True)
class Exhibit:
    """An exhibit as it was last evaluated. `summary` is None from a change of its spec until the next build.

    `source`: the spec's path from the output folder.
    `inputs`: the digest of each file that was read, by its path from the spec's folder.
    `family`: the digest of the code, the templates, the spec's path and its variants' names.
    `place`: the exhibit's position among the spec's variants.
    """

    source: str
    inputs: dict[str, str] = field(default_factory=dict)
    family: str = ""
    fingerprints: Fingerprints = field(default_factory=Fingerprints)
    place: int = 0
    summary: Summary | None = None

    def inputs_unchanged(self, spec_file: Path, inputs: Inputs) -> bool:
        return self.summary is not None and all(
            inputs.digest(spec_file.parent / path) == content for path, content in self.inputs.items()
        )


@dataclass
class Manifest:
    """`folder` is the folder's name at its last build, which tells it from a copy that someone keeps."""

    exhibits: dict[str, Exhibit] = field(default_factory=dict)
    files: dict[str, File] = field(default_factory=dict)
    folder: str = ""

    def as_bytes(self) -> bytes:
        text = json.dumps(self, default=_as_mapping, sort_keys=True)
        return f'{{"checksum": "{digest(text)}", "content": {text}}}\n'.encode()

    @classmethod
    def from_bytes(cls, data: bytes) -> "Manifest":
        """A manifest that is edited, damaged or in another layout is read as empty."""
        try:
            stored = json.loads(data)
            content = stored["content"]
            if stored["checksum"] != digest(json.dumps(content, sort_keys=True)):
                return cls()
            return cls(
                {_bare_name(name): _exhibit(each) for name, each in content["exhibits"].items()},
                {_bare_name(name): _file(each) for name, each in content["files"].items()},
            )
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            return cls()


def _as_mapping(value: Any) -> dict[str, Any]:
    return {each.name: getattr(value, each.name) for each in fields(value)}


def _bare_name(name: str) -> str:
    """A name with a folder in it could make a build remove a file outside the output folder."""
    if PurePath(name).name != name:
        raise ValueError(name)
    return name


def _file(stored: dict[str, Any]) -> File:
    return replace(File(**stored), warnings=tuple(stored["warnings"]))


def _exhibit(stored: dict[str, Any]) -> Exhibit:
    summary = _summary(stored["summary"]) if stored["summary"] else None
    return replace(Exhibit(**stored), fingerprints=Fingerprints(**stored["fingerprints"]), summary=summary)


def _summary(stored: dict[str, Any]) -> Summary:
    findings = ({**each, "where": Where(**each["where"])} for each in stored["findings"])
    return replace(
        Summary(**stored),
        worst=Outcome(**stored["worst"]),
        outcomes=tuple(Outcome(**each) for each in stored["outcomes"]),
        findings=tuple(Finding(**each) for each in findings),
        advice=tuple(stored["advice"]),
    )
