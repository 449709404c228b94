import pytest


@pytest.fixture
def written(tmp_path):
    def write(text, name="table.csv", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return name

    return write


@pytest.fixture
def spec_with(load):
    """The spec whose antenna list, or whose radio's power table, is this path or mapping."""

    def read(antennas=None, modes=None, radio="Radio", keys="gain: 0 dBi"):
        if antennas:
            transmitter = "{frequency: 100-7200 MHz, power: 1 W}"
            return load(f"category: fixed\nantennas: {antennas}\ntransmitters: {{Radio: {transmitter}}}\n")
        return load(f"category: mobile\ntransmitters:\n  {radio}: {{modes: {modes}, {keys}}}\n")

    return read
