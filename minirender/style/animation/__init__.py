"""Styles at a moment in time: keyframes, transitions, and SVG's animation elements."""

from minirender.style.animation.animator import Animator

__all__ = ["Animator"]
