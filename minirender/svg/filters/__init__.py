"""`<filter>`, resolved to one of Skia's image filters."""

from minirender.svg.filters.graph import resolve_filter

__all__ = ["resolve_filter"]
