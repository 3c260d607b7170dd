"""Many pages in one process, and in many threads."""

import gc
import sys
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

from random_pages import exercise
from support import document


def test_threads_and_any_order_of_pages_give_the_same_bytes():
    seeds = range(200, 224)
    alone = [exercise(seed) for seed in seeds]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-4)
    try:
        with ThreadPoolExecutor(4) as pool:
            together = list(pool.map(exercise, reversed(seeds)))
    finally:
        sys.setswitchinterval(interval)
    assert together[::-1] == alone


def test_a_page_that_waits_does_not_hold_up_another_thread():
    waiting, done = threading.Event(), threading.Event()

    def fetch(url):
        waiting.set()
        return b"<svg/>" if done.wait(10) else None

    slow = document("<img src=https://example.invalid/a.svg>", fetch=fetch)
    with ThreadPoolExecutor() as pool:
        image = pool.submit(slow.render)
        waiting.wait(10)
        document("<p>a").render()
        done.set()
    assert image.result().warnings == ()


def test_no_cache_keeps_a_page_alive():
    page = document("<p style='margin:1em'>a<svg><text y=9>b</text><use href=#a /></svg>")
    page.render()
    source = page._current.source
    parts = [weakref.ref(source.page), weakref.ref(source.loader)]
    del page, source
    gc.collect()
    assert [part() for part in parts] == [None, None]
