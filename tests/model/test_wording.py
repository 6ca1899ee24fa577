import pytest

from scfp_gui.model.wording import percent


@pytest.mark.parametrize(
    ("share", "decimals", "text"),
    [
        (0, 0, "0%"),
        (1, 1, "100.0%"),
        ((0.1 + 0.2) / 0.3, 0, "100%"),
        (0.5, 0, "50%"),
        (379 / 380, 0, "99.7%"),
        (0.9996, 1, "99.96%"),
        (1 - 1e-7, 0, ">99.99%"),
        (1.004, 0, "100.4%"),
        (1 + 1e-9, 1, ">100%"),
        (0.003, 0, "0.3%"),
        (1e-8, 0, "<0.01%"),
        (25, 0, "2,500%"),
    ],
)
def test_only_nothing_is_0_and_only_all_is_100(share, decimals, text):
    assert percent(share, decimals) == text
