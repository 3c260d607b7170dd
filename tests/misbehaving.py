"""Jobs that go wrong on demand, in a module that a spawned worker can import."""

import os
import sys
import time


def do(job):
    match job:
        case "die":
            os.kill(os.getpid(), 9)
        case "exit":
            sys.exit(3)
        case "raise":
            raise ZeroDivisionError
        case "hang":
            time.sleep(600)
        case "grow":
            hoard = b"x" * 150_000_000
            time.sleep(600)
            return len(hoard)
        case "unpicklable":
            return lambda: 0
    return job * 2
