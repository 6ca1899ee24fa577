import bz2
import gzip
import lzma

import pytest
from PIL import Image

from scfp_gui import InputError
from scfp_gui.formats import open_file


@pytest.mark.parametrize("suffix", ["jpg", "png", "gif", "tiff", "pdf"])
def test_a_picture_is_called_one_whatever_its_name(suffix, tmp_path):
    Image.new("RGB", (8, 8)).save(picture := tmp_path / f"photo.{suffix}")
    with pytest.raises(InputError, match="PDF document" if suffix == "pdf" else "a picture"):
        open_file(picture.rename(tmp_path / "plan.scfp.json"))


@pytest.mark.parametrize("packer", [gzip, bz2, lzma])
def test_a_compressed_file_is_to_be_unpacked(packer, tmp_path):
    (path := tmp_path / "net.gml").write_bytes(packer.compress(b"graph [ node [ id 1 ] ]"))
    with pytest.raises(InputError, match="unpack it"):
        open_file(path)
