"""Results as JUnit XML, for CI."""

from __future__ import annotations

import re
from collections.abc import Sequence
from xml.etree import ElementTree

from minirender.reftest.model import Record, Result, Status

JUNIT_MARK = b'<testsuites name="reftests"'

_NOT_IN_XML = re.compile("[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_FAILURES = (Status.PASS, Status.FAIL, Status.BLANK)
_COUNTS = {"failures": "failure", "errors": "error", "skipped": "skipped"}


def junit_xml(records: Sequence[Record]) -> bytes:
    """A suite for each engine. A known failure counts as skipped, as pytest's xfail does."""
    top = ElementTree.Element("testsuites", name="reftests")
    suites: dict[str, ElementTree.Element] = {}
    for record in records:
        for engine, result in record.results.items():
            if engine not in suites:
                suites[engine] = ElementTree.SubElement(top, "testsuite", name=engine)
            suites[engine].append(_case(record.name, engine, result))
    for element in (*suites.values(), top):
        cases = element.findall(".//testcase")
        element.set("tests", str(len(cases)))
        for attribute, tag in _COUNTS.items():
            element.set(attribute, str(len(element.findall(f".//{tag}"))))
        element.set("time", f"{sum(float(case.attrib['time']) for case in cases):.3f}")
    ElementTree.indent(top)
    text = _NOT_IN_XML.sub("\ufffd", ElementTree.tostring(top, encoding="unicode"))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{text}\n'.encode()


def _case(name: str, engine: str, result: Result) -> ElementTree.Element:
    case = ElementTree.Element(
        "testcase", classname=engine, name=name, time=f"{result.seconds:.3f}"
    )
    message = f"{result.heading}: {result.explanation}"
    if result.is_unexpected:
        tag = "failure" if result.status in _FAILURES else "error"
        ElementTree.SubElement(case, tag, type=result.heading, message=message).text = message
    elif result.status is not Status.PASS:
        ElementTree.SubElement(case, "skipped", message=message)
    if result.warnings:
        ElementTree.SubElement(case, "system-err").text = "\n".join(result.warnings)
    return case
