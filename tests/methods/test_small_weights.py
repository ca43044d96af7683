import os
import signal
import threading

import pytest

import ehrhart_cg as cg
from ehrhart_cg.progress import Progress

# Each would take seconds or minutes, or end in a LimitError.
LONG_WORK = {
    "freudenthal": lambda: cg.weight_multiplicity("E8", (2,) * 8, (0,) * 8, "klimyk"),
    "klimyk": lambda: cg.decompose("E8", (1,) * 8, (1, 0, 1, 0, 1, 0, 1, 0)),
    "tableaux": lambda: cg.coefficient("A12", *((3,) * 12,) * 3, "enumerate"),
    "lattice points": lambda: cg.coefficient("D8", *((8,) * 8,) * 3, "enumerate"),
}


@pytest.mark.parametrize("name", LONG_WORK)
def test_long_work_reports_progress_and_ctrl_c_stops_it(name, monkeypatch):
    # The signal comes from another thread, which can run only because the GIL is released.
    monkeypatch.setenv("EHRHART_CG_MAX_TERMS", "200000000")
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
