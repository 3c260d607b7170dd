"""Bytes to a DOM, and the one loader through which every resource comes."""
