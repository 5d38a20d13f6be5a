-- table: one row per compared pair with both figures, and term: the first's contribution less the second's
WITH signed AS (
    SELECT pair_id, unnest([one.result_id, other.result_id]) AS result_id, unnest([1, -1]) AS sign
    FROM comparison_pairs
    WHERE one.footprint IS NOT NULL AND other.footprint IS NOT NULL
)

SELECT
    pair_id, term_id,
    -- Rounding dust between equal products must not decide which is lower.
    if(abs(sum(sign * contribution)) > 1e-12 * sum(abs(contribution)), sum(sign * contribution), 0) AS contribution
FROM signed JOIN result_terms USING (result_id)
GROUP BY ALL
