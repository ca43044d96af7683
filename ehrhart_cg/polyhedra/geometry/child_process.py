"""Making one long call to a library stoppable, by running it in a copy of this process."""

import gc
import os
import signal
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn, TypeVar

from ehrhart_cg.errors import LimitError
from ehrhart_cg.planning import clock

Result = TypeVar("Result")

_SECONDS_BETWEEN_CHECKS = 0.005
_LONGEST_ALARM = 2**31 - 1  # seconds; the system takes no more


def in_child_process(call: Callable[[], Result]) -> Result:
    """The result of a call, for which this thread waits while it watches the clock and Ctrl-C.

    The call must take no lock, as the child has none of the threads that would release one.
    Where no process can be forked, the call is simply made.
    """
    from multiprocessing.connection import Pipe

    lifetime = int(min(2 * clock.limit_seconds() + 2, _LONGEST_ALARM))
    receiver, sender = Pipe(duplex=False)
    with receiver, sender:
        try:
            child = os.fork()
        except (AttributeError, OSError, RuntimeError):
            return call()
        if child == 0:
            _answer_and_exit(lambda: sender.send(call()), sender.fileno(), lifetime)
        try:
            sender.close()
            while not receiver.poll(_SECONDS_BETWEEN_CHECKS):
                clock.charge(_SECONDS_BETWEEN_CHECKS)
                clock.check()
            result: Result = receiver.recv()
        except (EOFError, OSError):
            clock.check()
            raise LimitError("a child process was killed, perhaps for want of memory") from None
        finally:
            with suppress(ProcessLookupError, ChildProcessError):  # if the application reaps
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
    return result


def _answer_and_exit(answer: Callable[[], None], pipe: int, lifetime: int) -> NoReturn:
    """The whole life of the child. If its parent is killed, it holds no file and ends in time."""
    try:
        gc.disable()  # the parent's garbage is not the child's to finalise
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
        os.closerange(0, pipe)
        os.closerange(pipe + 1, os.sysconf("SC_OPEN_MAX"))
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(lifetime)
        answer()
    finally:
        os._exit(0)
