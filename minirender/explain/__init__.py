"""Why a transform does what it does, told from the scene that is painted."""

from minirender.explain.explanation import Explanation
from minirender.explain.interpolation import Interpolation
from minirender.explain.sample import explain_interpolation, explain_transform

__all__ = ["Explanation", "Interpolation", "explain_interpolation", "explain_transform"]
