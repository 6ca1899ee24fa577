"""Some pairs of Typer and Click pass a missing value on as None, or name a variable that does not exist."""

import pytest


@pytest.mark.parametrize(
    ("line", "message"),
    [("generate ring", "Missing option '--output' / '-o'."), ("run", "Missing argument")],
)
def test_what_is_missing_from_a_command_is_named(scfp, line, message):
    result = scfp(line)
    assert result.status == 2
    assert message in result.err
