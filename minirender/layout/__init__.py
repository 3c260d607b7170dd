"""From a styled tree to fragments. Never reads a matrix.

`root` runs three steps. `box_tree` makes boxes. `formatting` lays each one out in logical axes:
`sizer` gives it an area, and `block`, `inline`, `flex`, `grid` or `table` fills that. `settle` then
makes the offsets physical and places what is positioned.
"""
