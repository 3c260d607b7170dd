"""Text to typed values and rules. Knows nothing of elements."""
