"""Ctrl-C at a moment when a kernel is known to be running."""

import signal
import threading
from contextlib import contextmanager

_SECONDS_BETWEEN_SIGNALS = 0.005


def is_midway(run):
    return 0 < run.done < run.planned


@contextmanager
def ctrl_c_in_a_kernel(runs):
    """Sends SIGINT again and again, and raises KeyboardInterrupt for the first that a kernel hears.

    Python handles a signal during a kernel only if the kernel polls. Every other signal is dropped,
    so it does not matter how long a call takes to reach its kernel. A kernel is known to be running
    when one of `runs` is midway.
    """
    over = threading.Event()

    def handle(number, frame):
        # A kernel that asks NumPy for an array may hear the signal there, which is not a poll.
        in_fastasp = frame.f_globals["__name__"].startswith("fastasp.")
        if any(map(is_midway, runs)) and in_fastasp and not over.is_set():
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
