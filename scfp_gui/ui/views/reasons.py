"""What the window calls each reason for a rejection. Files and the command line keep the codes."""

from scfp_gui.model.decision import Reason

REASON_WORDS: dict[Reason, str] = {
    "no-host": "no host",
    "no-route": "no route",
    "limit": "over limit",
    "capacity": "no room",
    "price": "expensive",
    "not-found": "gave up",
    "not-selected": "skipped",
    "undecided": "not tried",
    "failure": "outage",
}
