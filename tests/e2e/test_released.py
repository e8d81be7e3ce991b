"""All that a release offered keeps working. The Neovim suite holds that plugin's share."""

from pathlib import Path

from e2e.released.surface import surface


def test_nothing_that_was_released_is_gone(tmp_path):
    records = sorted((Path(__file__).parent / "released").glob("*.txt"))
    assert records
    offered = surface(tmp_path)
    for record in records:
        assert [it for it in record.read_text().splitlines() if it not in offered] == [], (
            record.name
        )
