"""Ctrl-C, which ends the process even where a library drops the exception."""

import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

_INTERRUPTED = 130  # what a shell reports for a program that the signal killed


class _Interrupt(KeyboardInterrupt):
    def __del__(self) -> None:
        # It never reached the top: a compiled module, for one, ignores errors while it loads.
        os._exit(_INTERRUPTED)


@contextmanager
def ending_on_ctrl_c() -> Iterator[None]:
    """With `os._exit`, because threads may still be inside a kernel or waiting for input."""
    ours = (
        threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    )
    pressed = False

    def interrupt(number: int, frame: FrameType | None) -> None:
        nonlocal pressed
        pressed = True
        raise _Interrupt

    if ours:
        signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    except KeyboardInterrupt:
        pressed = True
    finally:
        if pressed:  # it may also arrive wrapped in another error
            os._exit(_INTERRUPTED)
        if ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)
