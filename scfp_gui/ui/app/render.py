"""The process in which `scfp render` and `scfp report` draw, since the command line itself never loads Qt.

Its argument is an order in JSON. It prints its progress, a share a line; bad input ends it with status 2.
"""

import json
import signal
import sys

from scfp_gui.model import InputError
from scfp_gui.ui.app.system_check import find_obstacle


def main(order: str) -> int:
    """Draw what the order asks for, and return the exit status."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if obstacle := find_obstacle():
        print(obstacle, file=sys.stderr)
        return 3
    from scfp_gui.ui.features.pictures.rendering import Order, render

    try:
        render(Order(**json.loads(order)), lambda progress: print(progress.fraction or 0, flush=True))
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
