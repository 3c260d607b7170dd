"""`cached_property` without the lock that it has before Python 3.12.

That lock is one for all instances of a class. A slow page would hold up every other thread's page,
and two threads that nest such properties in opposite orders would wait for each other for ever.
"""

from __future__ import annotations

import functools
import sys
from typing import TYPE_CHECKING

__all__ = ["cached_property"]

if TYPE_CHECKING or sys.version_info >= (3, 12):
    from functools import cached_property
else:

    class cached_property(functools.cached_property):
        def __get__(self, instance, owner=None):
            if instance is None:
                return self
            return instance.__dict__.setdefault(self.attrname, self.func(instance))
