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

-- Summed, it stands for a set of rows. DuckDB's own hash will not do: WO202402-0000001 and WO202405-0000006 have the same.
CREATE MACRO row_digest(fields) AS md5_number_lower(to_json(fields));

-- What sets a row of entry_kinds apart from the others, and so ties an entry to it.
CREATE MACRO kind_of(e) AS (
    e.source_table, e.plant_id, e.year, e.workshop, e.written_id, e.supplier_id, e.report_id, e.stage, e.service_years,
    e.leg, e.ncv_measured, e.unit, e.ncv_unit
);

-- DuckDB divides by zero to infinity.
CREATE MACRO ratio(part, whole) AS part / nullif(whole, 0);

CREATE MACRO figure(x) AS printf('%.6g', x::DOUBLE);
CREATE MACRO place(file, sheet, line) AS concat(file, '[' || sheet || ']', ':' || line);
