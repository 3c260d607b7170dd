"""HTML, CSS and SVG to images, with no browser."""
