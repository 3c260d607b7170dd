"""Diagrams, as SVG that minirender draws or a browser shows."""
