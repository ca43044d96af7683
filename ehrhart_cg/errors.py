"""The errors that the package raises."""


class EhrhartError(Exception):
    """The base of every error that the package raises."""


class InputError(EhrhartError, ValueError):
    """An argument or a file has a value that makes no sense."""


class InputTypeError(EhrhartError, TypeError):
    """An argument has the wrong type."""


class LimitError(EhrhartError):
    """The work asked for is past a stated limit."""

    excess = float("inf")  # how many times the limit the work would need, if that is known
