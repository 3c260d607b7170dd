"""The Styled tree, with what no element spells out: markers, counters, the insides of controls."""
