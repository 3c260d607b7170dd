"""Run atheris on each parser in turn, in a process of its own, since libFuzzer never returns."""

import argparse
import os
import random
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

PARSERS = ("transform", "path", "value", "manifest")
_MANIFESTS = [
    "url-prefix sub/\ndefaults skip-if(a&&!b)\nfuzzy(0-2,0-30) == a.html b%20c.html?x#y # why\n",
    "fails-if(true||x) fuzzy-if(minirender,1-2,3-4) != /a.html about:blank\ninclude reftest.list\n",
    "random load data:text/html,a\n== a.html b.html\n\ffail a.html == b.html # why\n",
    "load d/a.html\n\fchromium:fail,timeout d/*\npass ./d/\n",
]


def seeds(parser):
    from random_css import Css
    from random_pages import Svg

    css, svg = Css(random.Random(0)), Svg(random.Random(0))
    makers = {
        "transform": [lambda: css.make("transform"), svg.transform],
        "path": [lambda: css.make("path-data")],
        "value": [css.declaration] * 10,
        "manifest": [lambda: css.pick(_MANIFESTS)],
    }
    return {make() for make in makers[parser] for _ in range(50)}


def fuzz(parser, seconds, folder):
    with atheris.instrument_imports(include=["minirender"]):
        from fuzzing import targets
    for number, seed in enumerate(sorted(seeds(parser))):
        (folder / f"seed-{number}").write_text(seed, "utf-8")
    target = getattr(targets, parser)

    def run_one(data):
        with suppress(targets.InputError):
            target(data.decode("utf-8", "replace"))

    flags = [f"-max_total_time={seconds}", "-timeout=10", "-max_len=600", "-verbosity=0"]
    flags += ["-print_final_stats=1", f"-artifact_prefix=fuzz-{parser}-"]
    atheris.Setup([sys.argv[0], str(folder), *flags], run_one)
    atheris.Fuzz()


def main():
    command = argparse.ArgumentParser(
        prog="scripts/fuzz",
        description="Fuzz the parsers. An input that breaks one is saved as ./fuzz-PARSER-*.",
    )
    command.add_argument("parsers", nargs="*", metavar="PARSER", help=", ".join(PARSERS))
    command.add_argument("--seconds", type=int, default=300, help="for each (default: 300)")
    command.add_argument("--inside", type=Path, help=argparse.SUPPRESS)
    arguments = command.parse_args()
    if unknown := set(arguments.parsers) - set(PARSERS):
        command.error(f"there is no parser called {min(unknown)}")
    if arguments.inside:
        fuzz(arguments.parsers[0], arguments.seconds, arguments.inside)
    failed = False
    for parser in arguments.parsers or PARSERS:
        print(f"Fuzzing the {parser} parser for {arguments.seconds} s", flush=True)
        with tempfile.TemporaryDirectory(prefix="minirender-fuzz-") as folder:
            (corpus := Path(folder, "corpus")).mkdir()
            again = [sys.executable, "-m", "fuzzing", parser, f"--seconds={arguments.seconds}"]
            environment = {**os.environ, "TMPDIR": folder}
            failed |= subprocess.call([*again, f"--inside={corpus}"], env=environment) != 0
    return failed


sys.exit(main())
