"""Dividing a length among columns or rows."""

from __future__ import annotations

from collections.abc import Sequence

from minirender.layout.units import snap


def shares(amount: float, weights: Sequence[float]) -> list[float]:
    """In proportion to the weights, or equally if all are zero. The last takes the remainder."""
    if not weights:
        return []
    total = sum(weights)
    if total > 0:
        parts = [snap(amount * weight / total) for weight in weights]
    else:
        parts = [snap(amount / len(weights))] * len(weights)
    parts[-1] += amount - sum(parts)
    return parts


def grow(sizes: list[float], amount: float, weights: dict[int, float]) -> None:
    """Share `amount` among the sizes whose indices have a weight."""
    for index, share in zip(weights, shares(amount, list(weights.values())), strict=True):
        sizes[index] += share
