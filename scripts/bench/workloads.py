"""The specs that are timed, written into a scratch folder."""

import json
from pathlib import Path

TYPICAL = Path(__file__).with_name("typical.yaml")


def one_model(folder: Path, base: Path, model: str = "M-0") -> Path:
    return _write(folder / "model.yaml", {"extends": str(base), "product": {"model": model}})


def family(folder: Path, base: Path, size: int) -> Path:
    variants = {f"m{number}": {"product": {"model": f"M-{number}"}} for number in range(size)}
    return _write(folder / f"family-{size}.yaml", {"extends": str(base), "variants": variants})


def table_of_models(folder: Path, size: int) -> Path:
    """The typical exhibit, with a frequency of its own for each model."""
    rows = [f"M-{number},{902 + 26 * number / size:.4f}" for number in range(size)]
    table = folder / f"models-{size}.csv"
    table.write_text("\n".join(["Model,LoRa frequency (MHz)", *rows]), encoding="utf-8")
    return _write(table.with_suffix(".yaml"), {"extends": str(TYPICAL), "variants": table.name})


def antenna_list(folder: Path, size: int) -> Path:
    """One radio, offered with every antenna of a CSV list."""
    kinds = ("Dipole", "Panel", "Yagi", "Patch")
    rows = [f"ANT-{n:04},{kinds[n % 4]},{n * 37 % 1000 / 100},{n % 7 / 2}" for n in range(size)]
    table = folder / f"antennas-{size}.csv"
    table.write_text("\n".join(["Part number,Type,Gain (dBi),Cable loss (dB)", *rows]), encoding="utf-8")
    spec = {
        "product": {"name": "Telemetry radio", "applicant": "Example Radio Inc.", "fcc_id": "2AXYZ-TR1"},
        "category": "fixed",
        "antennas": table.name,
        "transmitters": {"Radio": {"frequency": "902-928 MHz", "power": "1 W", "tolerance": "1 dB"}},
    }
    return _write(table.with_suffix(".yaml"), spec)


def _write(path: Path, spec: object) -> Path:
    path.write_text(json.dumps(spec, indent=2, ensure_ascii=False), encoding="utf-8")  # JSON is YAML too
    return path
