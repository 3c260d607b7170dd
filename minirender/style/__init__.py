"""The cascade: from a DOM and its style sheets to a tree of computed styles."""
