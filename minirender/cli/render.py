"""`minirender render`: one page to one picture."""

from __future__ import annotations

import argparse
import functools
from pathlib import Path

from minirender.cli import common
from minirender.document import Document
from minirender.errors import OptionError
from minirender.image import format_of
from minirender.output import protect_inputs, write_whole


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("page", metavar="PAGE", help="an HTML, XHTML or SVG file, or - for standard input")
    add("-o", "--output", metavar="FILE", help="default: PAGE as .png; - is standard output")
    add("--format", choices=("png", "jpeg", "webp"), help="default: by the output's ending")
    add("--quality", type=int, metavar="1-100", help="of JPEG (default: 90) or WebP (lossless)")
    add("--smallest", action="store_true", help="spend time on a smaller file")
    add("--overlay", action="store_true", help="draw boxes, origins and axes over the page")
    add("--watch", action="store_true", help="draw again whenever the page or its files change")
    common.add_render_options(parser)


def run(arguments: argparse.Namespace) -> int:
    page, options = arguments.page, common.render_options(arguments)
    output = common.output_path(page, arguments.output, f".{arguments.format or 'png'}")
    write = functools.partial(_write, output=output, arguments=arguments)
    if not arguments.watch:
        write(common.open_document(page, options))
    elif common.STANDARD_STREAM in (page, output):
        raise OptionError("--watch needs files, not standard input or output")
    else:
        from minirender.cli.watch import watch

        watch(Path(page), Path(output), options, write)
    return 0


def _write(document: Document, output: str, arguments: argparse.Namespace) -> None:
    is_file = output != common.STANDARD_STREAM
    image_format = arguments.format or (format_of(output) if is_file else "png")
    if arguments.overlay:
        from minirender.explain.overlay import render_with_overlay

        image = render_with_overlay(document)
    else:
        image = document.render()
    if is_file:
        protect_inputs(output, document._files)
    common.report_warnings(image.warnings)
    data = image.to_bytes(image_format, quality=arguments.quality, smallest=arguments.smallest)
    if is_file:
        write_whole(output, data)
    else:
        common.write_standard_output(data)
