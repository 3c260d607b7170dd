"""Reference tests: finding, running and reporting them. docs/reftests.md is the manual."""
