"""Seeds the property tests, and keeps every test's tables out of the user's cache."""

import os
import signal
import tempfile

from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

_cache = tempfile.TemporaryDirectory(prefix="ehrhart-cg-tests-")
os.environ.setdefault("EHRHART_CG_CACHE", _cache.name)

# A shell starts background jobs with Ctrl-C ignored, and our child processes would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)
