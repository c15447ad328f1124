"""Small pictures, one byte a pixel, for sending through a network.

Pillow is imported where it is used, to keep it out of start-up.
"""

from __future__ import annotations

import warnings
from io import BytesIO
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from necc.core import limits
from necc.errors import InputError, LimitError

if TYPE_CHECKING:
    from PIL import Image

SIDE = 96
_FORMATS = ("PNG", "JPEG", "GIF", "WEBP", "BMP")
_LOST = (128, 128, 128)


class Bitmap(NamedTuple):
    width: int
    pixels: bytes
    palette: bytes
    """256 colours, which sender and receiver are taken to have agreed on."""

    def png(self, pixels: np.ndarray | None = None, lost: np.ndarray | None = None) -> bytes:
        """The picture, or other `pixels` in its palette, with those that were `lost` in grey."""
        from PIL import Image

        pixels = np.frombuffer(self.pixels, np.uint8) if pixels is None else pixels
        colours = np.frombuffer(self.palette, np.uint8).reshape(256, 3)[pixels]
        if lost is not None:
            colours[lost] = _LOST
        Image.fromarray(colours.reshape(-1, self.width, 3)).save(file := BytesIO(), "PNG")
        return file.getvalue()


def read_image(data: bytes) -> Bitmap:
    """A picture from its file, shrunk to at most `SIDE` pixels each way."""
    from PIL import Image, ImageOps

    if len(data) > limits.FILE_BYTES:
        raise LimitError(
            f"The picture is larger than {limits.FILE_BYTES >> 20} MB. Shrink it first."
        )
    too_large = LimitError(
        f"The picture has more than {limits.IMAGE_PIXELS // 10**6} million pixels. Shrink it first."
    )
    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(BytesIO(data), formats=_FORMATS)
            if image.width * image.height > limits.IMAGE_PIXELS:
                raise too_large
            image.draft("RGB", (4 * SIDE, 4 * SIDE))  # spares decoding all of a large JPEG
            return bitmap_of(ImageOps.exif_transpose(image))
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError):
        raise InputError(
            "This file is no picture that necc can read. It takes PNG, JPEG, GIF, WebP and BMP."
        ) from None


def bitmap_of(image: Image.Image) -> Bitmap:
    """The image on white, shrunk to at most SIDE pixels a side and to 256 colours."""
    from PIL import Image

    if image.mode.startswith("I"):  # 16 bits of grey, which converting would clip to white
        image = Image.fromarray((np.asarray(image) >> 8).astype(np.uint8))
    image = image.convert("RGBA")
    image.thumbnail((SIDE, SIDE))
    paper = Image.new("RGBA", image.size, "white")
    reduced = Image.alpha_composite(paper, image).convert("RGB").quantize(256)
    used = bytes(reduced.getpalette() or ())[: 3 * (max(reduced.tobytes()) + 1)]
    # A wrong byte should look wrong, even in a picture of very few colours.
    spare = np.random.default_rng(0).bytes(3 * 256 - len(used))
    return Bitmap(reduced.width, reduced.tobytes(), used + spare)
