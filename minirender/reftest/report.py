"""The HTML report: one page that holds its own pictures, style and script."""

from __future__ import annotations

import base64
import hashlib
import json
from collections.abc import Sequence
from importlib.resources import files
from string import Template

from minirender.reftest.model import Record, Result, label

REPORT_MARK = b'<meta name="generator" content="minirender reftest">'


def report_html(records: Sequence[Record], seconds: float) -> bytes:
    """Results go in as JSON, and the script sets them only as text."""
    pictures: dict[bytes, int] = {}
    tests = [
        {
            "name": record.name,
            "title": record.result.title,
            "unexpected": record.is_unexpected,
            "disagrees": bool(record.disagreement),
            "diagnosis": record.diagnosis,
            "results": [
                _result(record, engine, result, pictures)
                for engine, result in record.results.items()
            ],
        }
        for record in records
    ]
    encoded = [base64.b64encode(png).decode() for png in pictures]
    data = json.dumps({"seconds": seconds, "tests": tests, "pictures": encoded})
    page, style, script = (
        (files(__package__) / f"report.{ending}").read_text("utf-8")
        for ending in ("html", "css", "js")
    )
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    data = data.replace("<", r"\u003c")
    return Template(page).substitute(style=style, script=script, digest=digest, data=data).encode()


def _result(
    record: Record, engine: str, result: Result, pictures: dict[bytes, int]
) -> dict[str, object]:
    def number(png: bytes) -> int | None:
        return pictures.setdefault(png, len(pictures)) if png else None

    return {
        "engine": engine,
        "status": result.status,
        "heading": result.heading,
        "unexpected": result.is_unexpected,
        "message": result.explanation,
        "warnings": result.warnings,
        "picture": number(result.png),
        "comparisons": [
            {
                "relation": each.reference.relation,
                "name": label(each.reference.address, record.test.file.parent),
                "picture": number(each.png),
            }
            for each in result.comparisons
        ],
    }
