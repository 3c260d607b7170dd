"""Shaped text as Skia's text blobs."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import repeat

import skia

from minirender.text.font import Font
from minirender.text.glyphs import Cluster, glyph_runs


def text_blob(
    font: Font, clusters: Sequence[Cluster], advances: Sequence[float], is_rtl: bool
) -> skia.TextBlob | None:
    """The glyphs, from the left end of the baseline. None if there are none."""
    builder = skia.TextBlobBuilder()
    runs = glyph_runs(font, clusters, advances, is_rtl)
    # Skia misplaces the plain runs of a blob that has turned ones, so then all get a turn.
    has_upright = any(run.font.settings.is_upright for run in runs)
    for run_font, ids, xs, ys in runs:
        if has_upright:
            # The whole line is turned clockwise, so each upright glyph is turned back.
            cosine, sine = (0, -1) if run_font.settings.is_upright else (1, 0)
            turns = [
                skia.RSXform(cosine, sine, x, y)
                for x, y in zip(xs, ys or repeat(0.0), strict=False)
            ]
            builder.allocRunRSXform(run_font.skia, ids, turns)
        elif ys:
            builder.allocRunPos(
                run_font.skia, ids, [skia.Point(x, y) for x, y in zip(xs, ys, strict=True)]
            )
        else:
            builder.allocRunPosH(run_font.skia, ids, xs, 0.0)
    return builder.make()
