"""Twenty clients call one server on loopback for a minute. Each answer must be the library's, or a 503.

Run it with `make load`. Further arguments go to `chainplan serve`.
"""

import random
import statistics
import sys
import time
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor

import chainplan
from chainplan import api
from chainplan.files.starters import case_file
from chainplan.files.writing import typed
from tests.support.server import serving

CLIENTS, SECONDS = 20, 60
CALLS = {
    "check": (chainplan.check, ["undercut-too-shallow", "datum-shift", "bearing-stack", "rotor"]),
    "plan": (chainplan.plan, ["worn-journal", "ceramic-sleeve", "balance-ring", "pump-shaft"]),
    "fix": (chainplan.fix, ["undercut-too-shallow", "datum-shift"]),
    "equations": (api.equations, ["undercut-too-shallow"]),
    "mass": (api.mass_report, ["cast-housing"]),
    "simulate": (api.simulate, ["datum-shift"]),
}


def main():
    jobs = [
        (command, part, call(chainplan.load(part)).to_dict())
        for command, (call, names) in CALLS.items()
        for part in (typed(case_file(name).data) for name in names)
    ]
    outcomes, waits = [], defaultdict(list)
    with serving(*sys.argv[1:]) as server, ThreadPoolExecutor(CLIENTS) as clients:
        end = time.monotonic() + SECONDS

        def client(seed):
            chance = random.Random(seed)
            while (start := time.monotonic()) < end:
                command, part, expected = chance.choice(jobs)
                response = server.post(command, part)
                if response.status_code == 503 and "retry-after" in response.headers:
                    outcomes.append("503")
                    time.sleep(0.2)
                else:
                    outcomes.append("right" if (response.status_code, response.json()) == (200, expected) else "WRONG")
                    waits[command].append(time.monotonic() - start)

        running = [clients.submit(client, seed) for seed in range(CLIENTS)]
        while (start := time.monotonic()) < end:
            server.client.get("/health").raise_for_status()
            waits["health"].append(time.monotonic() - start)
            time.sleep(0.2)
        for each in running:
            each.result()
    print(", ".join(f"{count} {outcome}" for outcome, count in Counter(outcomes).most_common()))
    for command, seconds in sorted(waits.items()):
        print(f"{command:<10}{len(seconds):5}: median {statistics.median(seconds):.3f} s, most {max(seconds):.3f} s")
    sys.exit("WRONG" in outcomes)


if __name__ == "__main__":
    main()
