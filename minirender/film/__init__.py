"""A page over time."""

from minirender.film.camera import shoot
from minirender.film.film import Film

__all__ = ["Film", "shoot"]
