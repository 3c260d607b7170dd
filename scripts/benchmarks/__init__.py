"""The benchmark. Times vary by machine, so each figure is a ratio within one run."""
