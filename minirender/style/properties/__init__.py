"""The entries of the property table, in a file for each CSS module."""
