"""Whether "2,3" in a column of loads or bandwidths is two amounts or one, decided for the whole column."""

import re
from collections.abc import Sequence

from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.questions import AmbiguousFileError, layout_choice
from scfp_gui.formats.values import bracketed_list
from scfp_gui.model.wording import quoted

_AMOUNT = r"(?:0|[1-9][0-9]*)?(?:\.[0-9]+)?(?<=[0-9])"
_LIST = re.compile(rf"{_AMOUNT}(?:, *{_AMOUNT})+")
_ONE_AMOUNT = re.compile(r"[0-9]+,[0-9]+|[0-9]{1,3}(?:,[0-9]{3})+(?:\.[0-9]*)?")


def lengths_allow_lists(texts: Sequence[str], lengths: Sequence[int]) -> bool:
    """Tell whether some cell has a comma, and each such has an amount for each of its chain's parts."""
    with_commas = [(text, length) for text, length in zip(texts, lengths, strict=True) if _has_comma(text)]
    fitting = [_LIST.fullmatch(text) and text.count(",") + 1 == length for text, length in with_commas]
    return bool(fitting) and all(fitting)


def rules_out_decimals(texts: Sequence[str]) -> bool:
    """Tell whether some cell is a list that could not be one amount, such as "2,3,4" or "2, 3"."""
    return any(_LIST.fullmatch(text) and not _ONE_AMOUNT.fullmatch(text) for text in texts)


def ask_about_commas(title: str, texts: Sequence[str], options: ImportOptions) -> AmbiguousFileError:
    """Make the question for a column whose commas could be either."""
    example = next(filter(_has_comma, texts))
    return AmbiguousFileError(
        f"{title} {quoted(example)} could be a list of amounts, or one with a decimal comma",
        [layout_choice(options, "demand_layout", [word]) for word in ("comma-lists", "decimal-commas")],
    )


def _has_comma(text: str) -> bool:
    return "," in text and bracketed_list(text) is None and not re.search(r"[;|]", text)
