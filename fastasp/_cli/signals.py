"""A batch scheduler's SIGTERM, and a closed terminal's SIGHUP, stop a command as Ctrl-C does."""

import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class Stopped(KeyboardInterrupt):
    """Its argument is the signal's number."""


@contextmanager
def stopping_on_signals() -> Iterator[None]:
    is_main = threading.current_thread() is threading.main_thread()
    known = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    # One that is ignored, as by nohup, stays so.
    taken = [number for number in known if is_main and signal.getsignal(number) == signal.SIG_DFL]
    terminals = list(filter(os.isatty, (1, 2)))

    def stop(number: int, frame: object) -> None:
        for each in taken:  # a second one must not stop the rows from being saved
            signal.signal(each, signal.SIG_IGN)
        if number != signal.SIGTERM:  # writing to a closed terminal would fail
            for descriptor in terminals:
                os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
        raise Stopped(number)

    for number in taken:
        signal.signal(number, stop)
    try:
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)
