"""From the declarations that apply to an element, to its Style.

https://drafts.csswg.org/css-cascade-5/#cascading
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from minirender.css.numeric import number
from minirender.css.reader import Reader
from minirender.css.rules import Declaration
from minirender.css.syntax import SPACE
from minirender.errors import WarningLog
from minirender.style.blocks import Block, Parsed, Problem, parse
from minirender.style.compute import Environment, compute_style
from minirender.style.computed import INITIAL_STYLE, Style
from minirender.style.declarations import Wide, longhands_of
from minirender.style.properties.logical import physical_attributes
from minirender.style.rule_index import Source
from minirender.style.sheets import HINT_RANK, Sheets
from minirender.style.table import Values
from minirender.style.variables import Registry, Variables

STYLE_ATTRIBUTE_RANK = 1 << 40
ANIMATION_RANK = STYLE_ATTRIBUTE_RANK + 1
_LONGEST_QUOTE = 80


def by_importance(sources: Sequence[Source]) -> list[Source]:
    """Weakest first for `!important`: layers and origins are reversed, but not `style`."""

    def strength(source: Source) -> tuple[bool, int]:
        rank = source.rank
        return rank < HINT_RANK, rank if rank >= STYLE_ATTRIBUTE_RANK else -rank

    return sorted(sources, key=strength)


class Resolver:
    def __init__(
        self, environment: Environment, registry: Registry, sheets: Sheets, log: WarningLog
    ) -> None:
        self._sheets = sheets
        self._environment = environment
        self._registry = registry
        self._log = log
        self._no_variables = Variables(registry)
        self._styles: dict[tuple[tuple[Source, ...], Style | None], Style] = {}
        self._substituted: dict[tuple[Parsed, str | None], Parsed] = {}
        self._lacks: dict[tuple[Parsed, str], Parsed] = {}

    def shared_style(self, sources: tuple[Source, ...], parent: Style | None) -> Style:
        """Elements with the same sources and the same parent style get the same object."""
        style = self._styles.get((sources, parent))
        if style is None:
            style = self._styles[sources, parent] = self.style(sources, parent)
        return style

    def style(self, sources: Sequence[Source], parent: Style | None) -> Style:
        """`sources` are weakest first."""
        self._registry.budget.check_time()
        inherited = parent.custom if parent else None
        outer = inherited if type(inherited) is Variables else self._no_variables
        values = [plain for source in sources if (plain := source.block.plain) is not None]
        if len(values) < len(sources):
            return self._style_in_full(sources, parent, outer)
        if (variables := outer.for_child()) is not inherited:
            values.append({"custom": variables})
        return compute_style(values, parent, self._environment)

    def with_values(self, sources: Sequence[Source], parent: Style | None, values: Values) -> Style:
        """The style with computed values that override all else. A `--name` takes text."""
        forced = [Parsed(Declaration(name, "", True), {name: v}) for name, v in values.items()]
        return self.style((*sources, Source(Block(forced), ANIMATION_RANK, "")), parent)

    def _style_in_full(
        self, sources: Sequence[Source], parent: Style | None, outer: Variables
    ) -> Style:
        """With all that plain blocks lack: variables, `!important`, `revert` and warnings."""
        declared = _declared_variables(sources)
        variables = outer.for_child(declared)
        declarations = [each for source in sources for each in source.block.normal]
        if important := [source for source in sources if source.block.important]:
            declarations += [
                e for source in by_importance(important) for e in source.block.important
            ]
        final = [self.substituted(e, variables) if e.template else e for e in declarations]
        values = [each.values for each in final]
        unusual = [
            each for each in final if each.reverts or (each.problem and not each.problem.harmless)
        ]
        if any(each.reverts for each in unusual):
            flow = parent or INITIAL_STYLE
            physical = physical_attributes(flow.writing_mode, flow.direction)
            values = _rolled_back(values, declarations, sources, physical)
        style = compute_style([*values, {"custom": variables}], parent, self._environment)
        if declared and self._registry.registrations:
            variables.fix_font_units(style.font_size)
        if style.display != "none":
            for source in sources:
                if unusual or source.block.dropped:
                    self._warn_of_dropped(source, variables)
        return style

    def substituted(self, parsed: Parsed, variables: Variables) -> Parsed:
        """https://drafts.csswg.org/css-variables-1/#invalid-variables"""
        template = parsed.template or ()
        text = variables.substitute(template)
        if text is None and (undefined := variables.first_undefined(template)):
            return self._lacking(parsed, undefined)
        result = self._substituted.get((parsed, text))
        if result is None:
            name = parsed.declaration.name
            result = parse(Declaration(name, text or ""), parsed.syntax)
            if result.problem or result.template:
                unset = dict.fromkeys(longhands_of(name), Wide.UNSET)
                problem = result.problem and result.problem._replace(
                    harmless=result.problem.harmless or _asks_for_nothing(text)
                )
                result = Parsed(result.declaration, unset, problem=problem)
            self._substituted[parsed, text] = result
        return result

    def _lacking(self, parsed: Parsed, variable: str) -> Parsed:
        """Sheets leave a property alone by bare variables, or by one that only some rules set."""
        result = self._lacks.get((parsed, variable))
        if result is None:
            texts = [part for part in parsed.template or () if isinstance(part, str)]
            is_bare = not "".join(texts).strip(SPACE + ",")
            is_idle = (
                is_bare or not variable.startswith("--") or self._sheets.sets_variable(variable)
            )
            problem = Problem(f"{variable} is not defined", harmless=is_idle)
            unset = dict.fromkeys(longhands_of(parsed.declaration.name), Wide.UNSET)
            result = Parsed(parsed.declaration, unset, problem=problem)
            self._lacks[parsed, variable] = result
        return result

    def _warn_of_dropped(self, source: Source, variables: Variables) -> None:
        results = [self.substituted(e, variables) for e in source.block.declarations if e.template]
        for parsed in source.block.dropped + results:
            self._warn(parsed, source)

    def _warn(self, parsed: Parsed, source: Source) -> None:
        name, value, _ = parsed.declaration
        if parsed.problem and not parsed.problem.harmless:
            self._log.warn(
                "unsupported" if parsed.problem.unsupported else "css",
                f"ignored {name}: {_shortened(value)} in {_shortened(source.label)}: "
                + parsed.problem.reason,
            )


def _asks_for_nothing(substituted: str | None) -> bool:
    """Sheets leave a property alone by an empty variable, or by `calc(-1 * 0)`."""
    return not substituted or Reader.of_text(substituted).attempt(number) == 0


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_QUOTE else text[: _LONGEST_QUOTE - 3] + "..."


def _declared_variables(sources: Sequence[Source]) -> Values:
    declarations = [each for source in sources for each in source.block.custom]
    if not declarations:
        return {}
    if any(each.declaration.important for each in declarations):
        strongest_last = [each for source in by_importance(sources) for each in source.block.custom]
        declarations = [each for each in declarations if not each.declaration.important]
        declarations += [each for each in strongest_last if each.declaration.important]
    values = [each.values for each in declarations]
    if any(each.reverts for each in declarations):
        values = _rolled_back(values, declarations, sources, {})
    return {name: value for each in values for name, value in each.items()}


def _rolled_back(
    values: list[Values],
    declarations: list[Parsed],
    sources: Sequence[Source],
    physical: Mapping[str, str],
) -> list[Values]:
    """Replace `revert` and `revert-layer`: https://drafts.csswg.org/css-cascade-5/#default"""
    ranks: dict[Parsed, list[int]] = {}
    for source in reversed(sources):
        for parsed in source.block.declarations:
            ranks.setdefault(parsed, []).append(source.rank)
    history: dict[str, dict[int, object]] = {}
    result: list[Values] = []
    for given, parsed in zip(values, declarations, strict=True):
        rank = ranks[parsed].pop()
        result.append(
            {
                name: _earlier(v, history.get(physical.get(name, name), {}), rank)
                for name, v in given.items()
            }
        )
        if not parsed.declaration.important:
            for name, value in result[-1].items():
                history.setdefault(physical.get(name, name), {})[rank] = value
    return result


def _earlier(value: object, by_rank: dict[int, object], rank: int) -> object:
    if value is not Wide.REVERT and value is not Wide.REVERT_LAYER:
        return value
    limit = min(rank, HINT_RANK) if value is Wide.REVERT else rank
    return next((by_rank[below] for below in reversed(by_rank) if below < limit), Wide.UNSET)
