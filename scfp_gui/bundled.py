"""Where the files that ship with the program are."""

from pathlib import Path


def resource_path(*parts: str) -> Path:
    """Return a path under `resources/`, which is inside the package in a wheel and beside it in a clone.

    Args:
        *parts: The folders and the name below `resources/`.
    """
    package = Path(__file__).parent
    root = package if (package / "resources").is_dir() else package.parent
    return root.joinpath("resources", *parts)


def manual_folder() -> Path:
    """Return the folder of the manual's Markdown, which is `docs/` in a clone."""
    installed = Path(__file__).parent / "manual"
    return installed if installed.is_dir() else Path(__file__).parents[1] / "docs"
