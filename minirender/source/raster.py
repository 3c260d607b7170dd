"""Decoding PNG, JPEG, GIF, WebP and BMP."""

from __future__ import annotations

import skia

from minirender.errors import InputError
from minirender.limits import Budget


def decode_raster(data: bytes, name: str, budget: Budget) -> tuple[skia.Image, skia.Image]:
    """The first frame in sRGB: upright, and as it is stored."""
    encoded = skia.Data.MakeWithCopy(data)
    try:
        codec = skia.Codec.MakeFromData(encoded)
    except RuntimeError:
        raise InputError(f"{name} is not a PNG, JPEG, GIF, WebP or SVG image") from None
    width, height = codec.dimensions()
    budget.add_image(width, height, f"the image {name}")
    is_opaque = codec.getInfo().isOpaque()
    alpha = skia.kOpaque_AlphaType if is_opaque else skia.kPremul_AlphaType
    info = skia.ImageInfo.Make(width, height, skia.kRGBA_8888_ColorType, alpha)
    bitmap = skia.Bitmap()
    if not bitmap.tryAllocPixels(info):
        raise InputError(f"{name} is too large for this machine's memory")
    # The decoder converts to sRGB. The image stays untagged, like the surface, which draws faster.
    target = skia.Pixmap(info, bitmap.pixmap().writable_addr(), bitmap.rowBytes())
    target.setColorSpace(skia.ColorSpace.MakeSRGB())
    if codec.getPixels(target) != skia.Codec.Result.kSuccess:
        raise InputError(f"{name} is damaged or cut short")
    bitmap.setImmutable()
    stored = skia.Image.MakeFromBitmap(bitmap)
    return _upright(stored, int(codec.getOrigin())), stored


def _upright(image: skia.Image, orientation: int) -> skia.Image:
    """Apply one of EXIF's eight orientations."""
    if orientation not in range(2, 9):
        return image
    turned = orientation > 4
    width, height = (image.height(), image.width()) if turned else (image.width(), image.height())
    surface = skia.Surface(width, height)
    canvas = surface.getCanvas()
    if orientation in (2, 3, 6, 7):
        canvas.translate(width, 0)
        canvas.scale(-1, 1)
    if orientation in (3, 4, 7, 8):
        canvas.translate(0, height)
        canvas.scale(1, -1)
    if turned:
        canvas.concat(skia.Matrix.MakeAll(0, 1, 0, 1, 0, 0, 0, 0, 1))
    canvas.drawImage(image, 0, 0)
    return surface.makeImageSnapshot()
