"""Our Monte Carlo and point results against Brightway's, on a workspace's own model."""

import time

import bw2calc
import bw_processing
import numpy as np

from tests.support import Calculated
from transforms.interpretation.simulation import Term, simulate

DRAWS = 10_000
BRIGHTWAY_DRAWS = 50
LOGNORMAL = 2
METHOD = ("climate change",)


def _vector(package, matrix, rows, columns, values, percent=None, **more):
    indices = np.array(list(zip(rows, columns, strict=True)), dtype=bw_processing.INDICES_DTYPE)
    if percent is not None:
        sigma = np.maximum(np.array(percent) / 196, 1e-12)
        spread = np.zeros(len(values), dtype=bw_processing.UNCERTAINTY_DTYPE)
        spread["uncertainty_type"], spread["loc"], spread["scale"] = LOGNORMAL, -(sigma**2) / 2, sigma
        spread["shape"] = spread["minimum"] = spread["maximum"] = np.nan
        more["distributions_array"] = spread
    package.add_persistent_vector(matrix=matrix, indices_array=indices, data_array=np.array(values, float), **more)


def _lca(demands, factors, activity_percent=None, factor_percent=None, **options):
    """One activity and one flow for each factor. Its two errors sit in the biosphere and the characterisation.

    This is the smallest system that holds the model, which is to Brightway's advantage.
    """
    count = len(factors)
    activities, flows, ones = np.arange(count), count + np.arange(count), np.ones(count)
    package = bw_processing.create_datapackage()
    _vector(package, "technosphere_matrix", activities, activities, ones)
    _vector(package, "biosphere_matrix", flows, activities, factors, activity_percent)
    _vector(
        package,
        "characterization_matrix",
        flows,
        flows * 0,
        ones,
        factor_percent,
        global_index=0,
        identifier=list(METHOD),
    )
    return bw2calc.FastScoresOnlyMultiLCA(demands, {"impact_categories": [METHOD]}, [package], **options)


def _demands(frame):
    """Rows of result, activities and their amounts."""
    return {str(result): dict(zip(ids, amounts, strict=True)) for result, ids, amounts in frame.iter_rows()}


def point_difference(engine):
    """The largest relative difference in E1 when Brightway multiplies our inventory by our factors."""
    engine.ensure("footprints")
    factors = engine.frame(
        "SELECT if(counted_as = 'total', factor_tco2e_per_unit, 0) FROM line_factors ORDER BY rate_id"
    )
    inventory = engine.frame(
        """SELECT cradle_to_gate_tco2e, list(rate_id - 1), list(amount / units)
        FROM (
            SELECT product_id, plant_id, period, rate_id, sum(amount) AS amount FROM emission_lines
            WHERE stage IN ('materials', 'production') GROUP BY ALL
        ) JOIN footprints USING (product_id, plant_id, period)
        GROUP BY product_id, plant_id, period, cradle_to_gate_tco2e"""
    )
    demands = _demands(inventory.with_row_index().drop("cradle_to_gate_tco2e"))
    scores = _lca(demands, factors.to_series().to_numpy(), direction="adjoint").calculate().to_numpy()[0]
    return np.abs(scores / inventory["cradle_to_gate_tco2e"].to_numpy() - 1).max()


def _brightway_seconds(demands, terms, chunk_size):
    percents = [term.activity_percent for term in terms], [term.factor_percent for term in terms]
    lca = _lca(
        demands, np.ones(len(terms)), *percents, use_distributions=True, direction="forward", chunk_size=chunk_size
    )
    lca.calculate()
    started = time.perf_counter()
    for _ in range(BRIGHTWAY_DRAWS):
        next(lca)
    return (time.perf_counter() - started) * DRAWS / BRIGHTWAY_DRAWS


def compare(root):
    """Results simulated, our seconds, Brightway's seconds scaled to as many draws, and `point_difference`."""
    engine = Calculated(root).engine
    engine.ensure("terms", "result_terms")
    described = engine.frame("SELECT source, activity_percent, factor_part, factor_percent FROM terms ORDER BY term_id")
    terms = [Term(source, activity, f"{source}/{part}", factor) for source, activity, part, factor in described.rows()]
    entries = engine.frame("SELECT result_id, term_id, sum(contribution) AS value FROM result_terms GROUP BY ALL")
    started = time.perf_counter()
    simulate(*(column.to_numpy() for column in entries), entries["result_id"].max() + 1, terms, DRAWS)
    ours = time.perf_counter() - started
    demands = _demands(entries.group_by("result_id").agg("term_id", "value"))
    theirs = min(_brightway_seconds(demands, terms, chunk_size) for chunk_size in (50, 1000, len(demands)))
    return len(demands), ours, theirs, point_difference(engine)
