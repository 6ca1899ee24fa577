"""The largest inputs that the program takes."""

from scfp_gui.model.errors import InputError

MAX_FILE_BYTES = 256 * 2**20
MAX_NODES = 200_000
MAX_LINKS = 1_000_000
MAX_REQUESTS = 1_000_000
MAX_STAGES = 64
MAX_NESTING = 100


def check_count(count: int, limit: int, things: str) -> None:
    if count > limit:
        raise InputError(f"{count:,} {things} are more than the limit of {limit:,}")
