"""From a styled tree to fragments. Never reads a matrix."""
