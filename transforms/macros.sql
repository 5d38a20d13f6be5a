-- Small functions that every SQL file may use.

CREATE MACRO name_key(text) AS lower(regexp_replace(trim(text), '[\s\-]+', '_', 'g'));

-- Ids that agree in this were probably meant to be one: it drops case, separators, leading zeros and a spreadsheet's ".0".
CREATE MACRO loose_key(id) AS
    regexp_replace(regexp_replace(lower(id), '\.0+$|[\s\p{Zs}\p{Pd}_]+', '', 'g'), '(^|\D)0+(\d)', '\1\2', 'g');

-- SQL's sum skips NULL, which would turn a missing factor into zero.
CREATE MACRO strict_sum(x) AS CASE WHEN count(x) = count(*) THEN coalesce(sum(x), 0) END;
CREATE MACRO strict_sum_if(x, wanted) AS
    CASE WHEN count(*) FILTER (wanted AND x IS NULL) = 0 THEN coalesce(sum(x) FILTER (wanted), 0) END;

-- The value that every row has, else NULL.
CREATE MACRO common(x) AS CASE WHEN count(x) = count(*) AND min(x) = max(x) THEN min(x) END;

-- Stands for a set of rows in any order. hash(a, b) mixes its last argument too little to be summed as it is.
CREATE MACRO set_digest(row_hash) AS sum(hash(row_hash));

-- DuckDB divides by zero to infinity.
CREATE MACRO ratio(part, whole) AS part / nullif(whole, 0);

CREATE MACRO figure(x) AS printf('%.6g', x::DOUBLE);
CREATE MACRO place(file, sheet, line) AS concat(file, '[' || sheet || ']', ':' || line);
