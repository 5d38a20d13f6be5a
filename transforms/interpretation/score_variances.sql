-- table: one row per set of five scores, 5 best, with the variance of the logarithm that it stands for
WITH scored AS (
    SELECT indicator, 6 - pedigree_score AS score, log_variance FROM ref_pedigree_variances
)

SELECT
    s.score AS statistical, t.score AS temporal, r.score AS reliability, g.score AS geographical,
    k.score AS technological,
    -- The base variance is this project's own assumption.
    0.0006 + s.log_variance + t.log_variance + r.log_variance + g.log_variance + k.log_variance AS log_variance
FROM (FROM scored WHERE indicator = 'completeness') s
CROSS JOIN (FROM scored WHERE indicator = 'temporal') t
CROSS JOIN (FROM scored WHERE indicator = 'reliability') r
CROSS JOIN (FROM scored WHERE indicator = 'geographical') g
CROSS JOIN (FROM scored WHERE indicator = 'technological') k
