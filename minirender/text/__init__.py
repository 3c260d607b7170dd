"""Font matching, shaping, bidi and break opportunities. Knows nothing of boxes."""
