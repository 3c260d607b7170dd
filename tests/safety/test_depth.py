"""Pages as deep as the limit work, even in a thread with a small stack."""

import subprocess
import sys

STYLES = [
    "display:inline;padding:1px",
    "display:inline-block",
    "display:flex",
    "display:flex;flex-basis:content",
    "display:grid",
    "display:table",
    "float:left",
    "position:absolute;overflow:hidden;border-radius:1px",
    "transform-style:preserve-3d;rotate:y 1deg",
    "opacity:.9;filter:invert()",
]
PAGES = [f"<style>div{{{style}}}</style>" + "<div>" * 512 + "a" for style in STYLES]
PAGES += ["<svg>" + "<g opacity=.9>" * 509 + "<rect width=9 height=9 />"]
PAGES += ["<svg><foreignObject width=9 height=9>" * 255]

# An overflow of the stack ends the process, so it has to be another one.
PROGRAM = """
import sys, threading, minirender
from concurrent.futures import ThreadPoolExecutor
# Python 3.13 itself needs more to free a deep tree.
threading.stack_size((256 if sys.version_info < (3, 13) else 512) * 1024)
for page in sys.stdin:
    ThreadPoolExecutor().submit(minirender.render, page, width=50, height=50).result()
"""


def test_every_kind_of_nesting_works_512_deep_on_a_small_stack():
    command = [sys.executable, "-X", "faulthandler", "-c", PROGRAM]
    result = subprocess.run(command, input="\n".join(PAGES), text=True, capture_output=True)
    assert (result.returncode, result.stderr) == (0, "")
