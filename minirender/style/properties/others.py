"""Properties that are known, but are not in the table. Each name may take `-webkit-`."""

from __future__ import annotations

_WITHOUT_EFFECT = """
    cursor user-select user-drag user-modify touch-action tap-highlight-color resize app-region
    caret-color caret-shape caret-animation speak interactivity interpolate-size overlay
    reading-flow reading-order anchor-name anchor-scope container-name timeline-scope
    forced-color-adjust print-color-adjust dynamic-range-limit overflow-anchor scrollbar-gutter
    text-size-adjust text-rendering font-smoothing font-language-override text-spacing-trim
    text-autospace text-justify hyphenate-character hyphenate-limit-chars
    color-rendering buffered-rendering
    orphans widows page size break-before break-after break-inside
    column-fill column-span shape-margin shape-image-threshold text-emphasis-color
    text-emphasis-position ruby-align ruby-position math-depth math-shift math-style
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
    "column-rule",
)

_OF_OTHER_BROWSERS = """
    line-clamp hanging-punctuation text-decoration-skip color-adjust font-smooth font-display
    enable-background color-profile kerning glyph-orientation-horizontal glyph-orientation-vertical
    behavior ime-mode azimuth solid-color solid-opacity shape-inside shape-padding
"""
OF_OTHER_BROWSERS = frozenset(_OF_OTHER_BROWSERS.split())
"""Common in style sheets, and ignored by Chromium too."""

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
    "field-sizing": "fixed",
    "baseline-source": "auto",
    "margin-trim": "none",
    "corner-shape": "round",
    "color-interpolation": "auto srgb",
    "box-reflect": "none",
    "mask-box-image": "none",
    "text-security": "none",
}
"""Chromium draws these and minirender does not, unless the value is one that asks for nothing."""

UNSUPPORTED_VALUES = {
    "align-self": "anchor-center",
    "justify-self": "anchor-center",
    "font-variant": "sub super",
    "overflow-clip-margin": "content-box border-box",
    "text-decoration": "spelling-error grammar-error",
    "text-decoration-line": "spelling-error grammar-error",
    "text-indent": "hanging each-line",
    "-webkit-mask-composite": "clear copy source-atop destination-over destination-out "
    "destination-atop",
}
"""Keywords of properties in the table that Chromium draws and minirender does not."""
UNSUPPORTED_FUNCTIONS = frozenset(
    ("anchor", "anchor-size", "calc-size", "sibling-index", "sibling-count", "if", "paint")
) | {"cross-fade", "-webkit-cross-fade", "-webkit-gradient"}


def has_no_effect(name: str) -> bool:
    """Whether a property leaves a still picture as it is, or as good as."""
    return name in _NAMES_WITHOUT_EFFECT or name.startswith(_FAMILIES_WITHOUT_EFFECT)
