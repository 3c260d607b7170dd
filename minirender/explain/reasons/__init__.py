"""Why an element is where it is, or cannot be seen: in plain words, each with its section."""

from __future__ import annotations

from minirender.explain.reasons import declarations, depth, placement, stacking, visibility
from minirender.explain.sections import Reason
from minirender.explain.subject import Subject

# What most often surprises comes first.
_FINDERS = (
    declarations.reasons,
    visibility.reasons,
    placement.reasons,
    depth.reasons,
    stacking.reasons,
)


def reasons_for(subject: Subject) -> list[Reason]:
    return list(dict.fromkeys(reason for find in _FINDERS for reason in find(subject)))
