"""How the kernel's long loops call back to Python's clock."""

from collections.abc import Callable

def set_hook(hook: Callable[[int, int], object], /) -> None:
    """Have long work call ``hook(done, total)`` from time to time. It may raise to end the work."""

def set_alarm(seconds: float, /) -> None:
    """Have this thread's work call the hook once so many seconds have passed, which may be inf."""
