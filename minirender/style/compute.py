"""From specified values to a `Style`: https://drafts.csswg.org/css-cascade-5/#computed"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from minirender.css.values import BLACK, WHITE, FontUnits, Multiple
from minirender.style.adjust import adjust
from minirender.style.computed import INHERITED, INITIAL_STYLE, Style
from minirender.style.declarations import Deferred, Wide
from minirender.style.properties.fonts import KEYWORD_SIZES
from minirender.style.properties.logical import LOGICAL, physical_attributes
from minirender.style.table import LONGHANDS, Values

LARGEST_FONT = 10_000.0
SMALLEST_SCALED_FONT = 6.0
"""As in Chromium, text is never smaller unless a size in absolute units asks for it."""

_FONT = frozenset(attribute for attribute in LONGHANDS if attribute.startswith("font_"))
_PENDING = (Deferred, Wide)


class Environment(NamedTuple):
    """What styles depend on, outside the document."""

    width: float
    height: float
    scale: float
    color_scheme: str
    font_metrics: Callable[[Style], FontUnits]


def compute_style(
    declarations: Sequence[Values], parent: Style | None, environment: Environment
) -> Style:
    """The style that parsed declarations give, the weakest first. The root has no parent."""
    base = parent or INITIAL_STYLE
    style = base.inheriting()
    if parent is not None and parent.root is None:
        style.root = parent
    declared = _winners(declarations, base)
    values = vars(style)

    # Other values are measured against the font and the colour scheme, so those come first.
    if font := declared.keys() & _FONT:
        _compute_font(style, {each: declared.pop(each) for each in font}, base, environment)
    if "color_scheme" in declared:
        _compute_color_scheme(style, declared.pop("color_scheme"), parent, environment)
    measure = partial(measure_unit, style, environment)
    if "line_height" in declared:
        style.line_height = _computed("line_height", declared.pop("line_height"), base, measure)
    for attribute, value in declared.items():
        if type(value) in _PENDING:
            value = _computed(attribute, value, base, measure)
        values[attribute] = value
    if "color" in declared:
        style.color = style.color.resolve(base.color)

    adjust(style, declared, parent, environment.scale)
    style.derive_flags(declared)
    return style


def _winners(declarations: Sequence[Values], parent: Style) -> dict[str, Any]:
    """The last value of each physical longhand."""
    declared: dict[str, Any] = {}
    for declaration in declarations:
        declared.update(declaration)
    if declared.keys().isdisjoint(LOGICAL):
        return declared
    flow = [
        _defaulted(attribute, declared.get(attribute, Wide.INHERIT), parent)
        for attribute in ("writing_mode", "direction")
    ]
    physical = physical_attributes(*flow)
    return {
        physical.get(attribute, attribute): value
        for declaration in declarations
        for attribute, value in declaration.items()
    }


def _inherits(attribute: str, value: object) -> bool:
    if type(value) is not Wide:
        return False
    return value is Wide.INHERIT or (value is not Wide.INITIAL and attribute in INHERITED)


def _defaulted(attribute: str, value: object, parent: Style) -> Any:
    if _inherits(attribute, value):
        return getattr(parent, attribute)
    return LONGHANDS[attribute].initial if type(value) is Wide else value


def _computed(attribute: str, value: object, parent: Style, measure: Callable[[str], float]) -> Any:
    if isinstance(value, Deferred):
        return value.compute(measure)
    return _defaulted(attribute, value, parent)


def measure_unit(style: Style, environment: Environment, unit: str) -> float:
    """The size of a relative unit on an element, as `Context.measure` gives it."""
    if unit.startswith("r"):
        style, unit = style.root or style, unit[1:]
    match unit:
        case "em":
            return style.tiny_em or style.font_size
        case "vw":
            return environment.width / 100
        case "vh":
            return environment.height / 100
        case "dark":
            return float(style.is_dark)
        case "lh" if isinstance(style.line_height, Multiple):
            return style.line_height.factor * style.font_size
        case "lh" if isinstance(style.line_height, float):
            return style.line_height
    return float(getattr(environment.font_metrics(style), unit))


def _compute_color_scheme(
    style: Style, specified: object, parent: Style | None, environment: Environment
) -> None:
    """https://drafts.csswg.org/css-color-adjust-1/#color-scheme-resolution"""
    schemes = style.color_scheme = _defaulted("color_scheme", specified, parent or INITIAL_STYLE)
    style.is_dark = "dark" in schemes and (
        environment.color_scheme == "dark" or "light" not in schemes
    )
    if parent is None:
        style.color = WHITE if style.is_dark else BLACK


def _compute_font(style: Style, font: Values, parent: Style, environment: Environment) -> None:
    measure = partial(measure_unit, parent, environment)
    computed = {
        attribute: _computed(attribute, value, parent, measure)
        for attribute, value in font.items()
        if not _inherits(attribute, value)
    }
    size = computed.pop("font_size", None)
    if isinstance(weight := computed.get("font_weight"), str):
        computed["font_weight"] = _relative_weight(weight, parent.font_weight)
    vars(style).update(computed)
    if size is not None or "font_family" in computed:
        size, style.font_size_basis = _font_size(size, style, parent)
        is_tiny = 0 < size < SMALLEST_SCALED_FONT and style.font_size_basis != "absolute"
        style.font_size = SMALLEST_SCALED_FONT if is_tiny else min(size, LARGEST_FONT)
        style.tiny_em = size if is_tiny else None


def _font_size(
    specified: float | Multiple | str | None, style: Style, parent: Style
) -> tuple[float, str]:
    """The size and its basis. As in browsers, `medium` is 13px for the family `monospace` alone."""
    basis = parent.font_size_basis
    is_monospace = style.font_family == ("monospace",)
    if specified is None:
        specified = basis if basis in KEYWORD_SIZES else Multiple(1.0)
    if isinstance(specified, str):
        return KEYWORD_SIZES[specified][is_monospace], specified
    if not isinstance(specified, Multiple):
        return specified, "absolute"
    size = (parent.tiny_em or parent.font_size) * specified.factor
    if basis == "absolute":
        return size, basis
    medium = KEYWORD_SIZES["medium"]
    return size * medium[is_monospace] / medium[parent.font_family == ("monospace",)], "scaled"


def _relative_weight(step: str, inherited: float) -> float:
    """https://drafts.csswg.org/css-fonts-4/#relative-weights"""
    if step == "bolder":
        return 400.0 if inherited < 350 else 700.0 if inherited < 550 else max(inherited, 900.0)
    return min(inherited, 100.0) if inherited < 550 else 400.0 if inherited < 750 else 700.0
