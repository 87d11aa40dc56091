"""Timing rivals in turn, so that a busy moment of the machine falls on all of them, and printing the outcome."""

import statistics
import subprocess
import sys
import time


def timed(work):
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def medians(*works, runs):
    rounds = [[timed(work)[0] for work in works] for _ in range(runs)]
    return [statistics.median(own) for own in zip(*rounds, strict=True)]


_LAUNCHER = """import resource, subprocess, sys
status = subprocess.call(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
sys.exit(status)"""


def run(status, *command):
    done = subprocess.run(list(map(str, command)), capture_output=True)
    assert done.returncode == status, (command, done.stderr)
    return done.stdout


def peak_memory(status, *command):
    """Return that of the largest of its processes, in MB. Started from here, it would count this one's too."""
    return int(run(status, sys.executable, "-c", _LAUNCHER, *command)) / (1e6 if sys.platform == "darwin" else 1e3)


def say(text):
    print(f"  {text}", flush=True)


def hold(what, value, *, least=0, most=float("inf")):
    target = f"at least {least:g}" if least else f"at most {most:g}"
    say(f"{'met   ' if least <= value <= most else 'MISSED'} {what}: {value:,.2f} ({target})")
