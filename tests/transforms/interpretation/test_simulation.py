import math
import tracemalloc

import numpy as np
import pytest
from pytest import approx

from transforms.interpretation import simulation
from transforms.interpretation.simulation import Term, interval, multipliers, simulate


def terms(count):
    return [Term(f"activity {number}", 10, f"factor {number}", 30) for number in range(count)]


def portfolio(results, term_count, per_result=5):
    random = np.random.default_rng(1)
    entries = results * per_result
    result = random.permutation(np.repeat(np.arange(results), per_result))
    return result, random.integers(0, term_count, entries), random.uniform(-1, 5, entries), results, terms(term_count)


def test_one_log_normal_has_mean_one_and_its_known_quantiles():
    # σ = 0.5. With a median of 1 the mean would be 13 % too high.
    summary = simulate(np.array([0]), np.array([0]), np.array([100.0]), 1, [Term("a", 0, "f", 98)])
    assert summary.mean[0] == approx(100, rel=1e-3)
    assert summary.low[0] == approx(100 * math.exp(-0.125 - 0.98), rel=1e-3)
    assert summary.high[0] == approx(100 * math.exp(-0.125 + 0.98), rel=1e-3)


def test_draws_differ_by_draw_stream_and_seed_but_not_by_company():
    first, second = multipliers(terms(2), 10_000, seed=0)
    assert len(set(first)) > 9_990
    assert abs(np.corrcoef(first, second)[0, 1]) < 0.04
    assert abs(np.corrcoef(first, multipliers(terms(1), 10_000, seed=1)[0])[0, 1]) < 0.04
    assert np.array_equal(second, multipliers(terms(3)[::-1], 10_000, seed=0)[1])


@pytest.mark.parametrize("draws", [100, 1_001, 10_000])
def test_the_interval_is_that_of_a_full_sort(draws):
    random = np.random.default_rng(2)
    rising = np.arange(draws, dtype=float)
    block = np.vstack([random.lognormal(size=(40, draws)), rising, -rising, np.zeros(draws)])
    low, high = interval(block)
    ordered, tail = np.sort(block, axis=1), draws // 40
    assert np.array_equal(low, ordered[:, tail]) and np.array_equal(high, ordered[:, -1 - tail])


@pytest.mark.parametrize("kept_cells", [10**6, 4_000])
def test_blocks_give_what_one_product_of_matrices_gives(monkeypatch, kept_cells):
    monkeypatch.setattr(simulation, "BLOCK_CELLS", 1_400)
    monkeypatch.setattr(simulation, "KEPT_CELLS", kept_cells)
    result, term, value, count, described = portfolio(45, 30)
    weights = np.zeros((count, len(described)))
    np.add.at(weights, (result, term), value)
    drawn = np.sort(weights @ multipliers(described, 200, seed=3), axis=1)
    summary = simulate(result, term, value, count, described, draws=200, seed=3, signs=True)
    assert np.stack(summary) == approx(np.stack([drawn.mean(1), drawn[:, 5], drawn[:, -6], (drawn < 0).mean(1)]))


def test_memory_does_not_grow_with_the_portfolio():
    arguments = portfolio(2_000, 50)  # all its draws would take 160 MB
    tracemalloc.start()
    simulate(*arguments)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 40e6
