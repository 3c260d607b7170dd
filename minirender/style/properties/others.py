"""Properties that are known, but are not in the table."""

from __future__ import annotations

_WITHOUT_EFFECT = """
    cursor user-select touch-action resize caret caret-color caret-shape caret-animation speak
    interactivity interpolate-size overlay reading-flow reading-order anchor-name anchor-scope
    container-name timeline-scope forced-color-adjust print-color-adjust color-adjust
    text-size-adjust text-rendering color-rendering buffered-rendering enable-background
    color-profile kerning glyph-orientation-horizontal glyph-orientation-vertical lighting-color
    font-smooth font-display font-language-override text-decoration-skip hanging-punctuation
    text-spacing-trim text-autospace text-justify hyphenate-character hyphenate-limit-chars
    orphans widows page size break-before break-after break-inside overflow-anchor
    scrollbar-width scrollbar-gutter field-sizing dynamic-range-limit
    column-fill column-span column-rule column-rule-color column-rule-style column-rule-width
    shape-margin shape-image-threshold text-emphasis-color text-emphasis-position
    ruby-align ruby-position math-depth math-shift math-style line-clamp user-drag
    offset-distance offset-rotate offset-anchor offset-position
"""
_NAMES_WITHOUT_EFFECT = frozenset(_WITHOUT_EFFECT.split())
_FAMILIES_WITHOUT_EFFECT = (
    "scroll-",
    "overscroll-",
    "page-break-",
    "view-",
    "contain-intrinsic-",
    "position-try",
)

UNSUPPORTED = {
    "columns": "auto 1",
    "column-count": "auto 1",
    "column-width": "auto",
    "shape-outside": "none",
    "zoom": "normal 1 100%",
    "content-visibility": "visible auto",
    "offset": "none",
    "offset-path": "none",
    "position-anchor": "auto none normal",
    "position-area": "none",
    "animation-timeline": "auto",
    "animation-range": "normal",
    "initial-letter": "normal",
    "text-emphasis": "none",
    "text-emphasis-style": "none",
    "text-combine-upright": "none",
    "text-box": "normal none",
    "text-box-trim": "none",
    "text-box-edge": "auto",
    "font-size-adjust": "none",
    "font-palette": "normal",
    "font-variant-alternates": "normal",
    "font-variant-emoji": "normal",
    "font-variant-position": "normal",
    "font-synthesis-weight": "auto",
    "font-synthesis-style": "auto",
    "font-synthesis-small-caps": "auto",
    "corner-shape": "round",
    "color-interpolation": "auto srgb",
    "-webkit-box-reflect": "none",
    "-webkit-mask-box-image": "none",
    "-webkit-text-security": "none",
}
"""Chromium draws these and minirender does not, unless the value is one that asks for nothing."""


def has_no_effect(name: str) -> bool:
    """Whether a property leaves a still picture as it is, or as good as."""
    return name in _NAMES_WITHOUT_EFFECT or name.startswith(_FAMILIES_WITHOUT_EFFECT)
