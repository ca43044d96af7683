import os
import signal
import threading

import pytest

from ehrhart_cg.methods import enumeration, klimyk
from ehrhart_cg.progress import Progress
from tests.triples import system_of

# Each would take minutes, or end in a LimitError.
LONG_WORK = {
    "freudenthal": lambda: klimyk.weight_multiplicity(system_of("E8"), (4,) * 8, (0,) * 8),
    "klimyk": lambda: klimyk.decomposition(system_of("E8"), (1,) * 8, (1, 0, 1, 0, 1, 0, 1, 0)),
    "tableaux": lambda: enumeration.coefficient(system_of("A12"), ((20,) * 12,) * 3),
    "lattice points": lambda: enumeration.coefficient(system_of("D8"), ((20,) * 8,) * 3),
}


@pytest.mark.parametrize("name", LONG_WORK)
def test_long_work_reports_progress_and_ctrl_c_stops_it(name, monkeypatch):
    # The signal comes from another thread, which can run only because the GIL is released.
    reported = threading.Event()
    monkeypatch.setattr(Progress, "__call__", lambda *_: reported.set())
    sender = threading.Thread(
        target=lambda: reported.wait(30) and os.kill(os.getpid(), signal.SIGINT), daemon=True
    )
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        sender.start()
        with pytest.raises(KeyboardInterrupt):
            LONG_WORK[name]()
    finally:
        sender.join()
        signal.signal(signal.SIGINT, previous)
