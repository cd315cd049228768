# SPDX-License-Identifier: GPL-3.0-or-later
"""The gr_multirate command."""

from __future__ import annotations

import logging
import os
import signal
import sys
from typing import NoReturn

from ..files.recording import log
from .arguments import parse


def printable(text: object) -> str:
    """Names and metadata may hold anything, and must not reach a terminal as control codes."""
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in str(text))


class _OneLine(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return f"gr_multirate: {printable(record.getMessage())}"


def _stop(number: int, _: object) -> NoReturn:
    sys.exit(128 + number)  # unwinding removes the temporary files


def main(words: list[str]) -> int:
    handler = logging.StreamHandler()
    handler.setFormatter(_OneLine())
    log.addHandler(handler)
    log.propagate = False
    for each in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
        if signal.getsignal(each) != signal.SIG_IGN or each == signal.SIGINT:  # as under nohup
            signal.signal(each, _stop)
    try:
        arguments = parse(words)
        for line in arguments.command(arguments) or []:
            sys.stdout.buffer.write(printable(line).encode(sys.stdout.encoding, "replace") + b"\n")
        sys.stdout.flush()
        return 0
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # for Python's own flush at exit
        return 0
    except OSError as error:
        log.error("%s%s", f"{error.filename}: " if error.filename else "", error.strerror or error)
    except (ValueError, RuntimeError) as error:
        log.error("%s", error)
    except ImportError as error:
        log.error("this needs the Python package %s", error.name)
    except MemoryError:
        log.error("there is not enough memory")
    finally:
        log.removeHandler(handler)
        log.propagate = True
    return 1
