"""Whole commands, each in a new process."""

import compileall
import sys
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import chainplan
from tests.benchmarks.measuring import hold, medians, peak_memory, run, say
from tests.benchmarks.parts import spindle

COMMAND = Path(sys.executable).with_name("chainplan")
IMPORTS = "import ortools.sat.python.cp_model, sympy, networkx, pydantic"


def cold():
    compileall.compile_dir(Path(chainplan.__file__).parent, quiet=1)  # as an installer does
    with TemporaryDirectory() as folder:
        (file := Path(folder, "spindle.yaml")).write_text(spindle(1), encoding="utf-8")
        commands = (sys.executable, "-c", IMPORTS), (COMMAND, "check", file), (COMMAND, "plan", file)
        bare, check, plan = medians(*(partial(run, 0, *command) for command in commands), runs=11)
    say(f"import {bare:.2f} s, check {check:.2f} s, plan {plan:.2f} s")
    hold("check, in imports", check / bare, most=0.7)
    hold("plan, in imports", plan / bare, most=1.5)


def batch():
    peaks = {}
    with TemporaryDirectory() as folder:
        for count in (1000, 10_000):
            Path(folder, str(count)).mkdir()
            for number in range(count):
                Path(folder, str(count), f"{number}.yaml").write_text(spindle(number), encoding="utf-8")

        def check(count, jobs):
            report = Path(folder, "report.jsonl")
            peaks[count, jobs] = peak_memory(
                1, COMMAND, "check", Path(folder, str(count)), "--json", "--jobs", jobs, "--report", report
            )
            assert report.read_bytes().count(b"\n") == count

        few, alone, shared = medians(*(partial(check, *own) for own in ((1000, 2), (10_000, 1), (10_000, 2))), runs=3)
    say(f"10,000 parts: {alone:.1f} s on one core, {shared:.1f} s and {peaks[10_000, 2]:.0f} MB on two")
    say(f"1,000 parts: {few:.2f} s and {peaks[1000, 2]:.0f} MB on two")
    hold("times faster on two cores", alone / shared, least=1.7)
    hold("time for a part, against 1,000", shared / 10 / few, most=1.2)
    hold("memory, against 1,000", peaks[10_000, 2] / peaks[1000, 2], most=1.2)
    hold("parts a second", 10_000 / shared, least=500)
