"""`minirender explain`: why a transform does what it does."""

from __future__ import annotations

import argparse

from minirender.cli import common
from minirender.errors import OptionError
from minirender.explain import explain_interpolation, explain_transform
from minirender.explain.report import DEFAULT_SCALE, LESSON_MARK, Report, format_for
from minirender.options import valid_selector
from minirender.output import protect_others


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "page",
        metavar="PAGE",
        nargs="?",
        help="an HTML, XHTML or SVG file, or - for standard input",
    )
    add("element", metavar="SELECTOR", nargs="?", help="the first match is explained")
    add("--transform", metavar="VALUE", help="explain this value, with no page")
    add("--from", dest="start", metavar="VALUE", help="explain an interpolation from this value...")
    add("--to", dest="end", metavar="VALUE", help="...to this one")
    add(
        "--method",
        choices=("browser", "spec"),
        default="browser",
        help="how a 2D matrix is decomposed (default: %(default)s)",
    )
    add("--json", action="store_true", help="print JSON instead of text")
    add("-o", "--output", metavar="FILE", help="write steps.png, lesson.html, .json or .txt")
    common.add_render_options(parser)


def run(arguments: argparse.Namespace) -> int:
    _check(arguments)
    report = _report(arguments)
    output = arguments.output
    is_saved = output not in (None, common.STANDARD_STREAM)
    if is_saved:
        report.save(output, scale=arguments.scale or DEFAULT_SCALE)
    if arguments.json or not is_saved:
        common.print_text(report.to_json() if arguments.json else str(report))
    common.report_warnings(report.warnings)
    return 0


def _check(arguments: argparse.Namespace) -> None:
    has_page, has_transform = arguments.page is not None, arguments.transform is not None
    has_start, has_end = arguments.start is not None, arguments.end is not None
    if has_start != has_end:
        raise OptionError("--from and --to go together")
    if has_transform and (has_page or has_start):
        raise OptionError("--transform takes no page, and no --from or --to")
    if has_page and arguments.element is None:
        raise OptionError(f"name an element too, as in: explain {arguments.page} '#card'")
    if not (has_page or has_transform or has_start):
        raise OptionError("give PAGE SELECTOR, or --transform VALUE, or --from VALUE --to VALUE")
    if has_page:
        valid_selector("SELECTOR", arguments.element)
    if arguments.output not in (None, common.STANDARD_STREAM):
        output = common.output_path(arguments.page or "", arguments.output, "")
        if format_for(output) == "html":
            protect_others(output, LESSON_MARK, "lesson")


def _report(arguments: argparse.Namespace) -> Report:
    options, method = common.render_options(arguments), arguments.method
    if arguments.transform is not None:
        return explain_transform(arguments.transform, method=method, **options)
    if arguments.page is None:
        return explain_interpolation(arguments.start, arguments.end, method=method, **options)
    element = common.open_document(arguments.page, options).query(arguments.element)
    if arguments.start is None:
        return element.explain(method=method)
    return explain_interpolation(arguments.start, arguments.end, method=method, element=element)
