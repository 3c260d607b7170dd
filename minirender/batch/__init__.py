"""Many pictures at once, in worker processes or on any executor."""

from minirender.batch.jobs import Job, Result
from minirender.batch.many import render_many

__all__ = ["Job", "Result", "render_many"]
