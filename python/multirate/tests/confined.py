# SPDX-License-Identifier: GPL-3.0-or-later
"""Evaluates a JSON list of expressions, each under caps, and prints how each ended."""

import json
import math
import os
import resource
import sys

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # a fork takes no threads along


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
