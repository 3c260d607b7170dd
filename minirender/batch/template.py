"""Jinja templates: one for the page, and one for the name of its picture."""

from __future__ import annotations

import functools
import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import jinja2
from jinja2 import nodes
from jinja2.sandbox import SandboxedEnvironment

from minirender.batch.rows import Row, identifier
from minirender.errors import InputError, OptionError


class _Missing(jinja2.StrictUndefined):
    """A value that a row lacks may be tested with `if`, but not printed: it is likely a typo."""

    def __bool__(self) -> bool:  # type: ignore[override]  # The base class raises.
        return False


class PageTemplate(NamedTuple):
    path: Path
    text: str

    def names(self) -> set[str]:
        """The names it looks up, which may be columns. A syntax error is raised here."""
        try:
            _compiled(self)
        except jinja2.TemplateSyntaxError as error:
            raise _syntax_error(self.path, error) from None
        return _names_in(self.text)

    def fill(self, row: Row) -> str:
        return _fill(_compiled(self), row, "the template")


@functools.lru_cache(maxsize=4)
def _compiled(template: PageTemplate) -> jinja2.Template:
    return SandboxedEnvironment(
        loader=jinja2.FileSystemLoader(template.path.parent, encoding="utf-8-sig"),
        autoescape=True,
        undefined=_Missing,
        finalize=lambda value: "" if value is None else value,
    ).from_string(template.text)


class NameTemplate:
    """A slash in the template makes a folder. One in a row's value does not."""

    def __init__(self, text: str) -> None:
        if "{{" not in text and "{%" not in text:
            if "{" in text:
                raise OptionError(
                    "--name takes a column, or a template with double braces: {{ id }}"
                )
            text = "{{ " + (text if text.isidentifier() else f"row[{text!r}]") + " }}"
        self._text = text
        environment = SandboxedEnvironment(undefined=_Missing, finalize=_without_slashes)
        try:
            self._template = environment.from_string(self._text)
        except jinja2.TemplateSyntaxError as error:
            raise OptionError(f"--name: {error.message}") from None

    def names(self) -> set[str]:
        return _names_in(self._text)

    def fill(self, row: Row) -> str:
        return _fill(self._template, row, "--name")


def _without_slashes(value: object) -> str:
    return "" if value is None else re.sub(r"[/\\]", "_", str(value))


def _names_in(text: str) -> set[str]:
    tree = SandboxedEnvironment().parse(text)
    keys = [item.arg for item in tree.find_all(nodes.Getitem)]
    return {
        *(name.name for name in tree.find_all(nodes.Name)),
        *(attribute.attr for attribute in tree.find_all(nodes.Getattr)),
        *(str(key.value) for key in keys if isinstance(key, nodes.Const)),
    }


def _variables(row: Row) -> Mapping[str, object]:
    values = {identifier(column): value for column, value in row.values.items()} | row.values
    return {"row": row.values, "row_number": row.number, **values}


def _fill(template: jinja2.Template, row: Row, what: str) -> str:
    try:
        return template.render(_variables(row))
    except jinja2.UndefinedError as error:
        problem = str(error).replace("'dict object' has no attribute", "there is no value")
        raise InputError(f"{what}: {problem}. The row has {', '.join(row.values)}") from None
    except jinja2.TemplateSyntaxError as error:
        raise _syntax_error(error.filename, error) from None
    except Exception as error:
        raise InputError(f"{what}: {type(error).__name__}: {error}") from None


def _syntax_error(file: Path | str | None, error: jinja2.TemplateSyntaxError) -> InputError:
    problem = error.message or ""
    if "end of comment" in problem:
        problem = (
            "`{#` starts a Jinja comment, which never ends. If it is CSS, write `{ #`, "
            "or put the CSS between {% raw %} and {% endraw %}"
        )
    return InputError(f"{file}, line {error.lineno}: {problem}")
