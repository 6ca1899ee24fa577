import re

from tests.docs.manual import PAGES, text_of


def entries(menu, path=()):
    for action in menu.actions():
        title = (*path, action.text().replace("&", "").rstrip("…"))
        yield " ▸ ".join(title)
        if action.menu():
            yield from entries(action.menu(), title)


def test_every_menu_entry_that_the_manual_names_is_in_the_window(open_as_user):
    prose = " ".join(" ".join(text_of(page).split()) for page in PAGES)
    named = set(re.findall(r"\*\*(\w+ ▸ [^*]+)\*\*", prose))
    assert len(named) > 15
    assert named - set(entries(open_as_user().window.menuBar())) == set()
