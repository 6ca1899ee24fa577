import pytest

from scfp_gui.formats import ImportOptions, read_import


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    """Imports text or bytes from a file whose name says nothing of its format, unless one is given."""
    folder = tmp_path_factory.mktemp("imports")

    def read(content, name="network.txt", **options):
        path = folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_import(path, ImportOptions(**options))

    return read


@pytest.fixture
def beside(tmp_path):
    """Writes a second file, of nodes or demands, and returns its path."""

    def write(content, name="other.csv"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return str(tmp_path / name)

    return write
