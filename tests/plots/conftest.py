import pytest


@pytest.fixture
def ax():
    """Axes that belong to no window, and that must still render when the test is over."""
    figure = pytest.importorskip("matplotlib.figure").Figure()
    yield figure.add_subplot()
    figure.draw_without_rendering()
