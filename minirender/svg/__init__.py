"""An SVG subtree, resolved to a simple tree of shapes, paint servers and clips."""
