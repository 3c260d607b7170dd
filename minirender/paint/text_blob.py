"""Shaped text as Skia's text blobs."""

from __future__ import annotations

from collections.abc import Sequence

import skia

from minirender.text.font import Font
from minirender.text.glyphs import Cluster, glyph_runs


def text_blob(
    font: Font, clusters: Sequence[Cluster], advances: Sequence[float], is_rtl: bool
) -> skia.TextBlob | None:
    """The glyphs, from the left end of the baseline. None if there are none."""
    builder = skia.TextBlobBuilder()
    for run_font, ids, xs, ys in glyph_runs(font, clusters, advances, is_rtl):
        if ys and run_font.settings.is_upright:
            # The whole line is turned clockwise, so each glyph is turned back.
            turns = [skia.RSXform(0, -1, x, y) for x, y in zip(xs, ys, strict=True)]
            builder.allocRunRSXform(run_font.skia, ids, turns)
        elif ys:
            builder.allocRunPos(
                run_font.skia, ids, [skia.Point(x, y) for x, y in zip(xs, ys, strict=True)]
            )
        else:
            builder.allocRunPosH(run_font.skia, ids, xs, 0.0)
    return builder.make()
