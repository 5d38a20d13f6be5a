-- Small functions that every SQL file may use.

CREATE MACRO name_key(text) AS lower(regexp_replace(trim(text), '[\s\-]+', '_', 'g'));

-- SQL's sum skips NULL, which would turn a missing factor into zero.
CREATE MACRO strict_sum(x) AS CASE WHEN count(x) = count(*) THEN coalesce(sum(x), 0) END;
CREATE MACRO strict_sum_if(x, wanted) AS
    CASE WHEN count(*) FILTER (wanted AND x IS NULL) = 0 THEN coalesce(sum(x) FILTER (wanted), 0) END;

-- DuckDB divides by zero to infinity.
CREATE MACRO ratio(part, whole) AS part / nullif(whole, 0);

CREATE MACRO figure(x) AS printf('%.6g', x::DOUBLE);
CREATE MACRO place(file, sheet, line) AS concat(file, '[' || sheet || ']', ':' || line);
