"""A small program that kills a worker, and whatever that has started, once its sweep has gone.

It is a process of its own, because a thread in the worker could not run while compiled code holds the GIL.
It is run as a script with the worker's process id, and may import only the standard library.
"""

import os
import signal
import sys
from contextlib import suppress


def kill_group(leader: int) -> None:
    """Kill a process and the rest of its group; on Windows, that process alone."""
    with suppress(OSError):  # it has ended already
        if sys.platform == "win32":
            os.kill(leader, signal.SIGTERM)
        else:
            os.killpg(leader, signal.SIGKILL)


if __name__ == "__main__":
    sys.stdin.buffer.read()  # returns when the sweep's end of the pipe closes, even if the sweep was killed
    kill_group(int(sys.argv[1]))
