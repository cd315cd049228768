# SPDX-License-Identifier: GPL-3.0-or-later
"""Evaluates expressions under caps on memory and time."""

import json
import math
import os
import resource
import subprocess
import sys


def check_outcomes(cases, allowed):
    """Each case is made in a process of its own, with 4 GB and 60 s of CPU."""
    done = subprocess.run([sys.executable, __file__],
                          input=json.dumps(cases), text=True, stdout=subprocess.PIPE, check=True)
    faults = [f"{end[:100]}: {' '.join(case.split())}"
              for case, end in zip(cases, done.stdout.splitlines(), strict=True)
              if not end.startswith(allowed)]
    assert not faults, "\n".join(faults)


def outcome_of(code, names):
    resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
    try:
        eval(code, names)
    except ValueError as refusal:
        return f"refused: {refusal}" if "must" in str(refusal) else f"unclear: {refusal}"
    except Exception as failure:
        return repr(failure)
    return "made"


def main():
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # a fork takes no threads along
    from gnuradio import multirate
    for code in json.load(sys.stdin):
        if os.fork() == 0:
            names = {"multirate": multirate, "math": math, "samp_rate": 32000}
            print(outcome_of(code, names).replace("\n", " "), flush=True)
            os._exit(0)
        if status := os.wait()[1]:
            print("killed by signal", status & 127, flush=True)


if __name__ == "__main__":
    main()
