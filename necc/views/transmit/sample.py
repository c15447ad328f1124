"""The picture that is sent until the user brings one: a butterfly, after the network."""

from functools import cache

from PIL import Image, ImageDraw, ImageOps

from necc.formats.images import SIDE, Bitmap, bitmap_of

_SIZE = 4 * SIDE  # drawn large and shrunk, for smooth edges
_INK = "#1b2130"


@cache
def butterfly_picture() -> Bitmap:
    """Draw the sample picture that is sent through the network."""
    sky = ImageOps.colorize(Image.linear_gradient("L"), "#8fd0f5", "#f2fbff").resize((_SIZE, _SIZE))
    half = Image.new("RGBA", (_SIZE, _SIZE))
    for box, colour, angle in [
        ((200, 205, 345, 300), "#f0e442", -42),
        ((195, 115, 395, 235), "#e8720c", 38),
    ]:
        left, top, right, bottom = box
        wing = Image.new("RGBA", (_SIZE + 40, _SIZE))
        pen = ImageDraw.Draw(wing)
        pen.ellipse(box, colour, _INK, 9)
        spot = (left + 0.68 * (right - left), (top + bottom) / 2)
        pen.circle(spot, (bottom - top) / 4.5, "white", _INK, 7)
        half.alpha_composite(wing.rotate(angle, center=(left, (top + bottom) / 2)))
    pen = ImageDraw.Draw(half)
    pen.ellipse((177, 125, 207, 300), _INK)
    pen.circle((192, 115), 19, _INK)
    pen.line([(196, 105), (208, 62), (228, 40)], _INK, 6, joint="curve")
    pen.circle((230, 38), 8, _INK)
    for side in (half, ImageOps.mirror(half)):
        sky.paste(side, mask=side)
    return bitmap_of(sky)
