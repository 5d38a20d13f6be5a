"""Monte Carlo for many results at once: each is a weighted sum of multipliers that all of them share."""

import hashlib
from collections.abc import Iterator, Sequence
from functools import lru_cache
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.integer]

# Memory is bounded by these, whatever the number of results and terms. A cell is 8 bytes.
BLOCK_CELLS = 2_500_000
KEPT_CELLS = 32_000_000
TAIL = 0.025


class Term(NamedTuple):
    """Emissions with one error in activity and one in factor. A stream's name alone decides its random numbers."""

    activity_stream: str
    activity_percent: float
    factor_stream: str
    factor_percent: float


class Summary(NamedTuple):
    mean: Floats
    low: Floats
    high: Floats
    share_negative: Floats | None


@lru_cache(maxsize=1)
def _strata(draws: int) -> Floats:
    return np.array([NormalDist().inv_cdf((position + 0.5) / draws) for position in range(draws)])


def _normals(stream: str, draws: int, seed: int) -> Floats:
    """A Latin hypercube: every stratum once, in the stream's own order, so the mean has next to no noise."""
    name = int.from_bytes(hashlib.sha256(stream.encode()).digest())
    return np.random.default_rng([name, seed]).permutation(_strata(draws))


def multipliers(terms: Sequence[Term], draws: int, seed: int) -> Floats:
    """One row of log-normal draws for each term, of mean 1. A percentage is 1.96 standard deviations."""
    normals = lru_cache(maxsize=4)(lambda stream: _normals(stream, draws, seed))
    logs = np.empty((len(terms), draws))
    for row, term in zip(logs, terms, strict=True):
        activity, factor = term.activity_percent / 196, term.factor_percent / 196
        row[:] = activity * normals(term.activity_stream) + factor * normals(term.factor_stream)
        # Without this the median would be 1, and the mean above the point value.
        row -= (activity**2 + factor**2) / 2
    return np.exp(logs, out=logs)


def _blocks(
    result: Integers, term: Integers, value: Floats, result_count: int, terms: Sequence[Term], draws: int, seed: int
) -> Iterator[tuple[slice, Floats]]:
    """The draws of a few results at a time."""
    if result_count == 0:
        return
    kept = multipliers(terms, draws, seed) if len(terms) * draws <= KEPT_CELLS else None
    width = max(1, BLOCK_CELLS // draws)
    # Multipliers too many to keep are drawn again for each block, so then the blocks are tall.
    height = min(1000, max(1, (KEPT_CELLS // 2 if kept is None else BLOCK_CELLS) // draws))
    block_of = (result // height).astype(np.min_scalar_type(result_count // height))
    order = np.argsort(block_of, kind="stable")
    edges = np.concatenate([[0], np.bincount(block_of, minlength=result_count // height + 1).cumsum()])
    buffer = np.empty((min(height, result_count), draws))
    for number, first in enumerate(range(0, result_count, height)):
        entries = order[edges[number] : edges[number + 1]]
        block = buffer[: min(height, result_count - first)]
        is_used = np.bincount(term[entries], minlength=len(terms)) > 0
        used = np.flatnonzero(is_used)
        cells = (result[entries] - first).astype(np.int64) * len(used) + (is_used.cumsum() - 1)[term[entries]]
        weights = np.bincount(cells, value[entries], len(block) * len(used)).reshape(len(block), len(used))
        for start in range(0, max(1, len(used)), width):
            columns = used[start : start + width]
            drawn = multipliers([terms[column] for column in columns], draws, seed) if kept is None else kept[columns]
            if start == 0:
                np.matmul(weights[:, :width], drawn, out=block)
            else:
                block += weights[:, start : start + width] @ drawn
        yield slice(first, first + len(block)), block


def interval(block: Floats) -> tuple[Floats, Floats]:
    """The exact 2.5 and 97.5 % points of each row. A sample tells where the tails begin, so only they are sorted."""
    draws = block.shape[1]
    tail = int(TAIL * draws)
    sample = np.sort(block[:, : max(50, draws // 20)], axis=1)
    expected = TAIL * sample.shape[1]
    margin = min(int(expected + 4 * expected**0.5), sample.shape[1] - 1)
    low, high = np.empty((2, len(block)))
    for position, row in enumerate(block):
        lows = row.take((row <= sample[position, margin]).nonzero()[0])
        highs = row.take((row >= sample[position, -1 - margin]).nonzero()[0])
        if min(len(lows), len(highs)) <= tail:
            lows = highs = row
        low[position], high[position] = np.sort(lows)[tail], np.sort(highs)[-1 - tail]
    return low, high


def simulate(
    result: Integers,
    term: Integers,
    value: Floats,
    result_count: int,
    terms: Sequence[Term],
    draws: int = 10_000,
    seed: int = 0,
    signs: bool = False,
) -> Summary:
    """The mean and the 95 % interval of each result.

    Entry `i` adds `value[i]` times the multiplier of `terms[term[i]]` to result `result[i]`. Entries may repeat and
    come in any order. With `signs`, also the share of draws below zero, a draw of exactly zero counting half.
    """
    mean, low, high, negative = np.empty((4, result_count))
    for rows, block in _blocks(result, term, value, result_count, terms, draws, seed):
        mean[rows] = block.mean(axis=1)
        if signs:
            negative[rows] = (1 - np.sign(block).mean(axis=1)) / 2
        low[rows], high[rows] = interval(block)
    return Summary(mean, low, high, negative if signs else None)
