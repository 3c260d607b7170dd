"""Files that a warm process has never seen, each drawn once."""

from __future__ import annotations

from contextlib import ExitStack, closing
from statistics import median

from benchmarks.engines import BROWSER, OURS
from benchmarks.pages import SNIPPETS, Page, pages_in
from benchmarks.table import print_table
from benchmarks.worker import Worker


def report(pages: list[Page], engines: list[str]) -> None:
    names = [name for name in engines if name in (OURS, BROWSER)]
    with ExitStack() as stack:
        workers = [stack.enter_context(closing(Worker(name))) for name in names]
        for page in pages_in(SNIPPETS):
            for worker in workers:
                worker.draw(page)
        # With no text, an engine opens the file itself.
        drawn = [[worker.draw(page._replace(html="")) for worker in workers] for page in pages]
    columns = list(zip(*(row for row in drawn if None not in row), strict=True))
    medians = [median(each.milliseconds for each in column) for column in columns]
    rows = [
        ["median ms", *medians],
        ["ours / theirs", *(medians[0] / theirs for theirs in medians)],
        ["slowest ms", *(max(each.milliseconds for each in column) for column in columns)],
        ["all PNG bytes", *(sum(each.size for each in column) for column in columns)],
    ]
    print_table(f"First sight of {len(columns[0])} of {len(pages)} pages", ["", *names], rows)
