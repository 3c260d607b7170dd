"""How far two pictures differ, and how far they may.

https://web-platform-tests.org/writing-tests/reftests.html#fuzzy-matching
"""

from __future__ import annotations

import re
from typing import NamedTuple

from minirender.errors import InputError

_NAMES = ("maxDifference", "totalPixels")
_PART = re.compile(r"\s*(?:(\w+)\s*=\s*)?([0-9]{1,18})\s*(?:-\s*([0-9]{1,18})\s*)?")


class Difference(NamedTuple):
    levels: int
    """The largest difference in any colour channel, from 0 to 255."""
    pixels: int

    def __str__(self) -> str:
        if not self.pixels:
            return "no pixel differs"
        count = "1 pixel differs" if self.pixels == 1 else f"{self.pixels:,} pixels differ"
        return f"{count}, by up to {self.levels} of 255"


class Allowance(NamedTuple):
    levels: range
    pixels: range

    def admits(self, difference: Difference) -> bool:
        if not difference.pixels:
            return 0 in self.levels or 0 in self.pixels
        return difference.levels in self.levels and difference.pixels in self.pixels

    def asks_for_more_than(self, difference: Difference) -> bool:
        """Whether only a lower bound keeps it from admitting the difference."""
        is_within = difference.levels < self.levels.stop and difference.pixels < self.pixels.stop
        return is_within and not self.admits(difference)

    def __str__(self) -> str:
        return ";".join(f"{n}={r.start}-{r.stop - 1}" for n, r in zip(_NAMES, self, strict=True))


def parse_allowance(text: str, *, lone_is_exact: bool = False) -> Allowance:
    """Read `0-2;0-300`, `2,300` or `maxDifference=0-2;totalPixels=0-300`.

    A lone number means "at most", but in WPT's `<meta>` it means "exactly".
    """
    parts = [_PART.fullmatch(part) for part in re.split("[;,]", text.strip().removesuffix(";"))]
    named, unnamed = {}, []
    for part in filter(None, parts):
        name, first, second = part.groups()
        span = range(int(first) if second or lone_is_exact else 0, int(second or first) + 1)
        if name:
            named[name] = span
        else:
            unnamed.append(span)
    spans = dict(zip([n for n in _NAMES if n not in named], unnamed, strict=False)) | named
    if len(parts) != 2 or set(spans) != set(_NAMES) or not all(spans.values()):
        raise InputError(
            f"{text.strip()!r} is not an allowance: give the levels by which a pixel may differ "
            "and the number of such pixels, like 0-2;0-300"
        )
    return Allowance(*(spans[name] for name in _NAMES))
