"""The transform stage: matrices, clips, paint order and overflow."""
