"""A real `chainplan serve` on a free port of the loopback address."""

import re
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import httpx
import psutil

PROGRAM = Path(sys.executable).with_name("chainplan")


class Server(NamedTuple):
    url: str
    client: httpx.Client
    process: subprocess.Popen

    def workers(self):
        children = psutil.Process(self.process.pid).children()
        return [child for child in children if child.status() != psutil.STATUS_ZOMBIE]

    def post(self, command, part, **options):
        return self.client.post(f"/v1/{command}", json={"part": part, **options})


@contextmanager
def serving(*options, program=PROGRAM, **settings):
    command = [program, "serve", "--port", "0", *map(str, options)]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, **settings) as process:
        try:
            url = re.search(r"http://\S+", process.stderr.readline())[0]
            with httpx.Client(base_url=url, timeout=120, trust_env=False) as client:
                yield Server(url, client, process)
        finally:
            process.terminate()


def until(condition, seconds=60):
    """Wait for something that is sure to come, and return it."""
    end = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < end, "it never came"
        time.sleep(0.05)
    return found
