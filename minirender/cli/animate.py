"""`minirender animate`: one page to a film."""

from __future__ import annotations

import argparse

from minirender.cli import common, progress
from minirender.document import DEFAULT_FPS
from minirender.errors import OptionError
from minirender.film.film import FORMATS, format_for, frame_paths
from minirender.output import protect_inputs

_DEFAULT_ENDINGS = {"apng": ".png", "webp": ".webp", "strip": ".png", "frames": ".%03d.png"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("page", metavar="PAGE", help="an HTML, XHTML or SVG file, or - for standard input")
    add(
        "-o",
        "--output",
        metavar="FILE",
        help=".gif, .png (APNG), .webp, or frames as frame-%%03d.png (default: PAGE as .gif)",
    )
    add("--format", choices=FORMATS, help="default: by the output's name")
    add("--duration", type=float, metavar="SECONDS", help="default: the page's own")
    add("--fps", type=float, default=DEFAULT_FPS, metavar="N", help="default: %(default)g")
    add("--columns", type=int, metavar="N", help="write a strip, in rows of this many frames")
    progress.add_flag(parser)
    common.add_render_options(parser)


def run(arguments: argparse.Namespace) -> int:
    output, format = _destination(arguments)
    document = common.open_document(arguments.page, common.render_options(arguments))
    film = document.animate(arguments.duration, arguments.fps, progress=arguments.progress)
    if output != common.STANDARD_STREAM:
        for path in frame_paths(output, len(film)) if format == "frames" else [output]:
            protect_inputs(path, document._files)
    common.report_warnings(film.warnings)
    if output == common.STANDARD_STREAM:
        is_strip = format == "strip"
        common.write_standard_output(
            film.strip(arguments.columns).to_png() if is_strip else film.to_bytes(format)
        )
    elif format == "strip":
        film.strip(arguments.columns).save(output)
    else:
        film.save(output, format, progress=arguments.progress)
    return 0


def _destination(arguments: argparse.Namespace) -> tuple[str, str]:
    """The output and its format. A fault in either is found before any frame is drawn."""
    format = arguments.format
    if arguments.columns is not None:
        if format not in (None, "strip"):
            raise OptionError(f"--columns is for a strip, not for --format {format}")
        format = "strip"
    ending = _DEFAULT_ENDINGS.get(format, ".gif")
    output = common.output_path(arguments.page, arguments.output, ending)
    if output == common.STANDARD_STREAM and format != "frames":
        return output, format or "gif"
    return output, format_for(output, format)
