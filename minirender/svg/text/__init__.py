"""`<text>`: its characters, their places, and the nodes that draw them.

https://svgwg.org/svg2-draft/text.html#TextLayoutAlgorithm
"""

from minirender.svg.text.nodes import convert_text

__all__ = ["convert_text"]
