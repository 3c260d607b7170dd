"""XHTML and SVG text to a DOM. No external entity or DTD is ever read."""

from __future__ import annotations

import re
from html.entities import html5
from xml.parsers import expat

from minirender.errors import InputError, WarningLog
from minirender.limits import Budget
from minirender.source.dom import HTML, SVG, DomElement, Page, tidy

_PREFIXES = {
    "http://www.w3.org/1999/xlink": "xlink",
    "http://www.w3.org/XML/1998/namespace": "xml",
}
_XML_ENTITIES = {"lt", "gt", "amp", "quot", "apos"}
_SEPARATOR = "\x1f"


def parse_xml(text: str, url: str, name: str, budget: Budget, log: WarningLog) -> Page:
    # People leave blank lines before the XML declaration; skip them, but keep the line numbers.
    body = text.lstrip()
    skipped_lines = text[: len(text) - len(body)].count("\n")
    reader = _Reader(body, name, budget, log)
    try:
        reader.parser.Parse(body.encode("utf-8", "replace"), True)
    except expat.ExpatError as error:
        if error.code == expat.errors.codes[expat.errors.XML_ERROR_AMPLIFICATION_LIMIT_BREACH]:
            raise budget.limits.exceeded(
                "source_bytes", f"{name}'s entities expand too far"
            ) from None
        where = f"line {error.lineno + skipped_lines}, column {error.offset + 1}"
        reason = expat.ErrorString(error.code)
        raise InputError(f"{name} is not well-formed XML: {reason}, at {where}") from None
    root = reader.open[0].child_elements()[0]
    tidy(root, budget, depth=-1 if root.namespace == HTML else 0)
    return Page(root, url, is_xml=True, linked_sheets=tuple(reader.sheets))


class _Reader:
    def __init__(self, text: str, name: str, budget: Budget, log: WarningLog) -> None:
        self._text, self._name, self._budget, self._log = text, name, budget, log
        self._expanded_size = 0
        self._default_namespace = ""
        self._dtd_given = False
        self.open = [DomElement("", "", {})]
        self.sheets: list[str] = []
        self.parser = parser = expat.ParserCreate("utf-8", _SEPARATOR)
        parser.buffer_text = True
        parser.UseForeignDTD(True)
        parser.SetParamEntityParsing(expat.XML_PARAM_ENTITY_PARSING_UNLESS_STANDALONE)
        parser.StartElementHandler = self._start
        parser.EndElementHandler = lambda name: self.open.pop()
        parser.CharacterDataHandler = self._characters
        parser.ProcessingInstructionHandler = self._instruction
        parser.ExternalEntityRefHandler = self._external_entity
        parser.SkippedEntityHandler = self._undefined_entity

    def _start(self, name: str, given: dict[str, str]) -> None:
        namespace, _, tag = name.rpartition(_SEPARATOR)
        if len(self.open) == 1 and not namespace:
            # The author forgot xmlns, but the root says what was meant.
            self._default_namespace = {"svg": SVG, "html": HTML}.get(tag, "")
        attributes = {_attribute_name(key): value for key, value in given.items()}
        element = DomElement(tag, namespace or self._default_namespace, attributes)
        self._budget.check_depth(len(self.open) - 2)
        self._budget.add_elements()
        self._count(sum(map(len, given.values())))
        self.open[-1].children.append(element)
        self.open.append(element)

    def _characters(self, text: str) -> None:
        self._count(len(text))
        self.open[-1].children.append(text)

    def _count(self, size: int) -> None:
        self._expanded_size += size
        self._budget.check_bytes(self._expanded_size, f"{self._name}, with its entities expanded,")
        self._budget.check_time()

    def _instruction(self, target: str, data: str) -> None:
        link = re.search(r"""\bhref\s*=\s*(["'])(.*?)\1""", data)
        if target == "xml-stylesheet" and link and "xsl" not in data.replace(link[0], ""):
            self.sheets.append(link[2])

    def _external_entity(
        self, context: str | None, base: str | None, system_id: str | None, public_id: str | None
    ) -> int:
        if context is not None:
            self._log.warn("resource", f"{self._name}: the external entity {system_id} is not read")
        elif not self._dtd_given:
            self._dtd_given = True
            self.parser.ExternalEntityParserCreate(None).Parse(self._html_entities(), True)
        return 1

    def _html_entities(self) -> str:
        """A DTD for the HTML entities that the text uses, in place of any that it names."""
        used = {found[1] for found in re.finditer(r"&(\w{1,32});", self._text)} - _XML_ENTITIES
        return "".join(
            '<!ENTITY {} "{}">'.format(name, "".join(f"&#38;#{ord(c)};" for c in html5[f"{name};"]))
            for name in used
            if f"{name};" in html5
        )

    def _undefined_entity(self, name: str, is_parameter: bool) -> None:
        self._log.warn("source", f"{self._name}: the entity &{name}; is not defined")


def _attribute_name(name: str) -> str:
    namespace, _, local = name.rpartition(_SEPARATOR)
    return f"{_PREFIXES.get(namespace, namespace)}:{local}" if namespace else local
