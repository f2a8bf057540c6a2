"""Ctrl-C at a moment when a kernel is known to be running."""

import signal
import threading
from contextlib import contextmanager

_SECONDS_BETWEEN_SIGNALS = 0.005


def is_midway(run):
    return 0 < run.done < run.planned


@contextmanager
def ctrl_c_in_a_kernel(runs, has_progress):
    """Sends SIGINT again and again, and raises KeyboardInterrupt for the first that a kernel hears.

    Python handles a signal during a kernel only if the kernel polls. Every other signal is dropped,
    so it does not matter how long a call takes to reach its kernel. A kernel is known to be running
    when one of `runs` is midway or, without progress, when Python has not moved since last time.
    """
    over, last_place = threading.Event(), None

    def handle(number, frame):
        nonlocal last_place
        place = frame.f_code, frame.f_lasti
        has_moved, last_place = place != last_place, place
        is_running = any(map(is_midway, runs)) if has_progress else not has_moved
        # A kernel that asks NumPy for an array may hear the signal there, which is not a poll.
        in_fastasp = frame.f_globals["__name__"].startswith("fastasp.")
        if is_running and in_fastasp and not over.is_set():
            over.set()
            raise KeyboardInterrupt

    def send():
        while not over.wait(_SECONDS_BETWEEN_SIGNALS):
            signal.raise_signal(signal.SIGINT)

    previous, sender = signal.signal(signal.SIGINT, handle), threading.Thread(target=send)
    sender.start()
    try:
        yield
    finally:
        over.set()
        sender.join()
        signal.signal(signal.SIGINT, previous)
