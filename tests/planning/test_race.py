"""The race, on plans whose work is a loop that moves a false clock."""

import logging

import pytest

from ehrhart_cg import LimitError, limits
from ehrhart_cg.planning import clock
from ehrhart_cg.planning.race import race
from ehrhart_cg.planning.steps import if_cheap, repeated, survey, trial, work

TICKS = 1000  # in each step


class FalseTime:
    seconds = 0.0

    def spend(self, seconds, progress=False):
        for tick in range(TICKS):
            self.seconds += seconds / TICKS
            clock.check(*((tick, TICKS) if progress else ()))

    def plan(self, name, *steps, progress=False):
        """An entry whose steps are each what it announces and what it really takes."""

        def start():
            for announced, real in steps:
                yield announced
                self.spend(real, progress)
            return name

        return name, start


@pytest.fixture
def time(monkeypatch):
    false = FalseTime()
    monkeypatch.setattr(clock, "monotonic", lambda: false.seconds)
    monkeypatch.setattr(clock, "thread_time", lambda: false.seconds)
    return false


def refusing(name, amount):
    def start():
        yield trial(0.001)
        limits.TERMS.check(amount, f"{name} has")

    return name, start


def test_of_counted_methods_only_the_cheapest_runs(time):
    entries = [time.plan(name, (work(cost), cost)) for name, cost in [("a", 9), ("b", 2), ("c", 5)]]
    assert race("x", entries) == "b"
    assert time.seconds == pytest.approx(2)


def test_a_set_up_counts_in_the_choice_but_not_against_the_limit(time):
    table = time.plan("table", (work(1, set_up=10**6), 1))
    assert race("x", [table, time.plan("other", (work(5), 5))]) == "other"
    assert race("x", [table]) == "table"


@pytest.mark.parametrize("real", [0.01, 0.3, 0.9, 1.1, 3, 1000])
@pytest.mark.parametrize("progress", [False, True])
def test_a_trial_beside_counted_work_costs_under_three_times_the_better(time, real, progress):
    race("x", [time.plan("t", (trial(0), real), progress=progress), time.plan("w", (work(1), 1))])
    assert time.seconds < 3 * min(real, 1)


def test_a_trial_whose_progress_shows_it_hopeless_wastes_little(time):
    entries = [time.plan("t", (trial(0), 50), progress=True), time.plan("w", (work(1), 1))]
    assert race("x", entries) == "w"
    assert time.seconds < 1.15


def test_a_trial_whose_forecast_is_far_too_high_still_gets_a_share(time):
    def gloomy():
        yield trial(0)
        for _ in range(TICKS):
            time.seconds += 1 / TICKS
            clock.check(0, 10**4)
        return "gloomy"

    assert race("x", [("gloomy", gloomy), time.plan("w", (work(100), 100))]) == "gloomy"


@pytest.mark.parametrize("step", [work(0.01), survey(0.01), trial(0.01)])
def test_an_estimate_that_is_far_too_low_costs_a_bounded_factor(time, step):
    assert race("x", [time.plan("wrong", (step, 100)), time.plan("right", (work(1), 1))]) == "right"
    assert time.seconds < 3


@pytest.mark.parametrize("costs", [(1, 300), (300, 1), (5, 6, 7), (900, 900, 2)])
def test_among_trials_alone_the_budgets_double(time, costs):
    race("x", [time.plan(str(i), (trial(0), cost)) for i, cost in enumerate(costs)])
    assert time.seconds < 5 * len(costs) * min(costs)


def test_a_trial_loses_no_work_to_a_rivals_survey(time):
    rival = time.plan("rival", (survey(0.1), 0.1), (work(100), 100))
    assert race("x", [time.plan("t", (trial(0), 2)), rival]) == "t"
    assert time.seconds == pytest.approx(2.1)


@pytest.mark.parametrize("real", [0.1, 0.9])
def test_a_shared_step_is_not_ended_for_its_partner_nor_priced_again(time, real):
    done = []

    def plan(rest):
        yield survey(0.1, least=0.5)._replace(shared=done)
        if not done:
            time.spend(real)
            done.append(True)
        yield work(rest)
        time.spend(rest)
        return rest

    rival = time.plan("rival", (work(2), 2))
    assert race("x", [("slow", lambda: plan(0.4)), ("quick", lambda: plan(0.1)), rival]) == 0.1
    assert time.seconds == pytest.approx(real + 0.1)


def test_a_short_trial_does_not_wait_for_the_later_methods_to_be_asked(time):
    def entries(real):
        yield time.plan("t", (trial(0), real))
        asked.append(real)
        yield time.plan("w", (work(1), 1))

    asked = []
    assert [race("x", entries(real)) for real in (1e-4, 0.1, 100)] == ["t", "t", "w"]
    assert asked == [0.1, 100]


def test_what_is_only_likely_makes_a_survey_wait_but_never_refuses_it(time):
    doubted = time.plan("doubted", (survey(1, likely=10**6), 1))
    assert race("x", [doubted, time.plan("w", (work(5), 5))]) == "w"
    assert race("x", [doubted]) == "doubted"


def test_a_survey_that_cannot_be_in_vain_is_priced_as_work():
    assert survey(3, likely=1, may_be_in_vain=False).price == work(4).price
    assert survey(3, likely=1).price > work(4).price


def test_a_method_that_meets_a_limit_gives_way(time, caplog):
    with caplog.at_level(logging.INFO, "ehrhart_cg"):
        assert race("x", [refusing("full", 10**9), time.plan("slow", (work(99), 99))]) == "slow"
    assert "x: trying full" in caplog.text
    assert "x: full gave way: full has 1000000000 terms" in caplog.text
    assert "x: chose slow" in caplog.text


def test_the_refusal_names_the_method_that_is_least_past_its_limit(time):
    entries = [refusing("far", 10**30), time.plan("near", (work(7200), 0)), refusing("mid", 10**9)]
    with pytest.raises(LimitError, match=r"of far, mid, near; near came nearest: .* 7.2e\+03 sec"):
        race("x", entries)
    assert time.seconds == 0


def test_a_trial_is_stopped_at_the_limit_on_seconds(time, monkeypatch):
    monkeypatch.setenv("EHRHART_CG_MAX_SECONDS", "10")
    with pytest.raises(LimitError, match="was stopped at the limit of 10 seconds"):
        race("x", [time.plan(name, (trial(0), 100)) for name in "ab"])
    assert 10 <= time.seconds < 11


def test_a_trial_whose_forecast_is_far_past_the_limit_is_refused_early(time):
    def endless():
        yield trial(0)
        while True:
            time.seconds += 0.01
            clock.check(round(time.seconds * 100), 10**9)

    with pytest.raises(LimitError, match=r"would take about \S+e\+0[67] seconds"):
        race("x", [("endless", endless)])
    assert time.seconds < 1


def test_counted_work_within_the_limit_may_overrun_it_a_little(time, monkeypatch):
    monkeypatch.setenv("EHRHART_CG_MAX_SECONDS", "10")
    assert race("x", [time.plan("t", (trial(0), 100)), time.plan("w", (work(9), 20))]) == "w"
    with pytest.raises(LimitError, match="was stopped"):
        race("x", [time.plan("w", (work(9), 100))])


def test_a_race_inside_a_step_gives_way_with_that_step(time):
    def nested():
        yield trial(0)
        return race("inner", [time.plan(name, (trial(0), 500)) for name in "ab"])

    assert race("outer", [("nested", nested), time.plan("w", (work(1), 1))]) == "w"
    assert time.seconds < 4


def test_an_interruption_leaves_no_budget_behind(time):
    def interrupted():
        yield work(1)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        race("x", [time.plan("t", (trial(0), 100)), ("w", interrupted)])
    time.spend(10**9)


def test_a_pause_is_charged_to_no_budget(time, monkeypatch):
    monkeypatch.setenv("EHRHART_CG_MAX_SECONDS", "1")
    with clock.limited("the work"):
        with clock.paused():
            time.spend(100)
        time.spend(0.9)
        with pytest.raises(LimitError, match="the work was stopped"):
            time.spend(0.2)


def test_a_part_is_priced_as_the_whole(time):
    _, start = time.plan("part", (survey(1, least=2), 0), (work(4), 0))
    assert if_cheap(start(), 4) == if_cheap(repeated(start(), 10), 40) == "part"
    assert if_cheap(start(), 3.5) is if_cheap(repeated(start(), 10), 35) is None
