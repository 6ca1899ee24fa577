"""`scfp report`, read as a browser would parse it."""

from html.parser import HTMLParser
from pathlib import Path

import pytest

from scfp_gui.model import Link, Network, Node, Offer, Request, Scenario, Units
from tests.ui.scenarios import line

HOSTILE = '<img src=x>&"{{7*7}}'


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags = []
        self.attributes = []
        self.texts = []
        self.feed(Path(path).read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.texts.append(data.strip())


@pytest.fixture
def report(scfp, monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)

    def make(scenario, options="-a greedy"):
        scenario.save("it.json")
        assert scfp(f"run it.json {options} -o r.json").status == 0
        done = scfp("report it.json r.json -o it.html")
        assert done.status == 0, done.err
        return Page("it.html")

    return make


def test_it_has_every_part_and_needs_no_other_file(report):
    page = report(line(), "-a greedy --seed 5")
    assert page.tags.count("svg") == 2
    for words in (
        "Peak loads",
        "Accepted (3 of 4)",
        "Rejections by bottleneck",
        "Ann – Bob",
        "r3",
        "no room",
    ):
        assert words in page.texts
    assert "The whole run has profit 4; no plan gets above 5." in page.texts
    assert page.texts[page.texts.index("Seed") + 1] == "5"
    links = [value for name, value in page.attributes if name in ("src", "href", "xlink:href")]
    assert all(link.startswith("#") for link in links)
    assert "://" not in Path("it.html").read_text(encoding="utf-8")


def test_users_text_stays_text(report):
    nodes = [Node("a", HOSTILE, capacity=1, functions={HOSTILE: Offer()}), Node("b", "</svg><script>")]
    requests = [
        Request(f"{HOSTILE}{n}", arrival=n, source="a", target="b", chain=[HOSTILE]) for n in range(2)
    ]
    units = Units(HOSTILE, HOSTILE, HOSTILE, HOSTILE)
    page = report(Scenario(Network(nodes, [Link("ab", "a", "b", 1)]), requests, HOSTILE, units=units))
    assert not {"img", "script"} & set(page.tags)
    assert {HOSTILE, f"{HOSTILE}1", "</svg><script>", f"Time ({HOSTILE})"} <= set(page.texts)


def test_a_run_of_no_requests_has_a_report(report):
    texts = report(line(0)).texts
    assert "No request was accepted." in texts
    assert "Rejections" not in texts


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("it.json r.json -o x.pdf", "must end in .html"),
        ("s.json r.json -o x.html", "does not belong"),
        ("it.json r.json -o r.json", "this is the input file"),
        ("it.json r.json --time-limit -1 -o x.html", "time limit"),
    ],
)
def test_bad_input_is_named(scfp, arguments, cause):
    line().save("it.json")
    scfp("run it.json -a greedy -o r.json")
    done = scfp(f"report {arguments}")
    assert done.status == 2
    assert cause in done.err
    assert not list(Path().glob("x.*"))
