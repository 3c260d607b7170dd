"""Images, shapes, shadows and filters as text."""

from __future__ import annotations

from collections.abc import Sequence

from minirender.css.drawn_shape import Anchored, Command
from minirender.css.images import (
    ColorStop,
    CssImage,
    Gradient,
    ImageSet,
    LinearGradient,
    RadialGradient,
)
from minirender.css.serialize import (
    color_text,
    length_text,
    number_text,
    sides_text,
    spaced,
    string_text,
)
from minirender.css.shapes import BasicShape, Circle, Ellipse, Inset, PathShape, Polygon
from minirender.css.values import CENTER, Color, Corner, Filter, Length, Position, Shadow, Url

_VERBS = {"M": "move", "L": "line", "H": "hline", "V": "vline", "A": "arc", "Z": "close"}
_VERBS |= {"C": "curve", "Q": "curve", "S": "smooth", "T": "smooth"}


def corners_text(corners: Sequence[Corner]) -> str:
    x, y = [sides_text([length_text(corner[axis]) for corner in corners]) for axis in (0, 1)]
    return x if x == y else f"{x} / {y}"


def position_text(position: Position) -> str:
    return " ".join(map(length_text, position if position.z else position[:2]))


def _size_text(size: Length | str) -> str:
    return size if isinstance(size, str) else length_text(size)


def _center_text(center: Position) -> str:
    return "" if center == CENTER else "at " + position_text(center)


def image_text(image: CssImage, current: Color) -> str:
    if isinstance(image, Url):
        return f"url({string_text(image.text)})"
    if isinstance(image, ImageSet):
        options = [f"{image_text(each, current)} {number_text(x)}dppx" for each, x in image.options]
        return f"image-set({', '.join(options)})"
    kind, geometry = _gradient_geometry(image)
    if method := image.interpolation:
        hue = "" if method.hue == "shorter" else f"{method.hue} hue"
        geometry = spaced(geometry, "in", method.space, hue)
    stops = [_stop_text(stop, "deg" if kind == "conic" else "px", current) for stop in image.stops]
    arguments = ", ".join([geometry, *stops] if geometry else stops)
    return f"{'repeating-' * image.repeating}{kind}-gradient({arguments})"


def _gradient_geometry(gradient: Gradient) -> tuple[str, str]:
    if isinstance(gradient, LinearGradient):
        direction = gradient.direction
        if isinstance(direction, tuple):
            x, y = direction
            return "linear", f"to {'left' if x < 0 else 'right'} {'top' if y < 0 else 'bottom'}"
        return "linear", "" if direction == 180 else number_text(direction) + "deg"
    if isinstance(gradient, RadialGradient):
        is_circle, size = gradient.shape == "circle", gradient.size
        if isinstance(size, str):
            form = spaced("circle" * is_circle, "" if size == "farthest-corner" else size)
        else:
            form = " ".join(map(length_text, size[:1] if is_circle else size))
        return "radial", spaced(form, _center_text(gradient.center))
    start = f"from {number_text(gradient.start)}deg" if gradient.start else ""
    return "conic", spaced(start, _center_text(gradient.center))


def _stop_text(stop: ColorStop, unit: str, current: Color) -> str:
    return spaced(
        "" if stop.color is None else color_text(stop.color.resolve(current)),
        "" if stop.position is None else length_text(stop.position).replace("px", unit),
    )


def shape_text(shape: BasicShape) -> str:
    if isinstance(shape, Inset):
        offsets, radii = sides_text([*map(length_text, shape.offsets)]), corners_text(shape.radii)
        return f"inset({offsets})" if radii == "0px" else f"inset({offsets} round {radii})"
    if isinstance(shape, Circle | Ellipse):
        sizes = [shape.radius] if isinstance(shape, Circle) else [shape.radius_x, shape.radius_y]
        size = "" if set(sizes) == {"closest-side"} else " ".join(map(_size_text, sizes))
        return f"{type(shape).__name__.lower()}({spaced(size, _center_text(shape.center))})"
    rule = "evenodd, " if shape.fill_rule == "evenodd" else ""
    if isinstance(shape, Polygon):
        return f"polygon({rule}{', '.join(map(position_text, shape.points))})"
    if isinstance(shape, PathShape):
        return f"path({rule}{string_text(shape.data)})"
    start, *commands = shape.commands
    arguments = [f"from {position_text(start.end.offset)}", *map(_command_text, commands)]
    return f"shape({rule.replace(',', '')}{', '.join(arguments)})"


def _command_text(command: Command) -> str:
    letter, (offset, anchor), controls, arc = command
    if letter == "Z":
        return "close"
    end = length_text(offset.x) if letter in "HV" else position_text(offset)
    words = [_VERBS[letter], "to" if anchor == "origin" else "by", end]
    if controls:
        words += "with", " / ".join(_control_text(each, anchor) for each in controls)
    if arc is not None:
        words += "of", *map(length_text, arc.radii), "cw" * arc.is_clockwise, "large" * arc.is_large
        words.append(f"rotate {number_text(arc.rotation)}deg" if arc.rotation else "")
    return spaced(*words)


def _control_text(control: Anchored, usual_anchor: str) -> str:
    anchor = "" if control.anchor == usual_anchor else f"from {control.anchor}"
    return spaced(position_text(control.offset), anchor)


def shadow_text(shadow: Shadow, current: Color, *, of_box: bool = False) -> str:
    lengths = (shadow.x, shadow.y, shadow.blur, shadow.spread)[: 4 if of_box else 3]
    color = color_text(shadow.color.resolve(current))
    return spaced(color, *map(length_text, lengths), "inset" * shadow.inset)


def filter_text(function: Filter, current: Color) -> str:
    name, argument = function
    if isinstance(argument, Url):
        return image_text(argument, current)
    if isinstance(argument, Shadow):
        return f"{name}({shadow_text(argument, current)})"
    unit = {"blur": "px", "hue-rotate": "deg"}.get(name, "")
    return f"{name}({number_text(argument)}{unit})"
