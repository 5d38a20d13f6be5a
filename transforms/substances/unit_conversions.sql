-- view: one row per item and pair of units that convert: a quantity times `ratio` is in `to_unit`
SELECT c.item_id, a.unit AS from_unit, b.unit AS to_unit, a.scale * c.ratio / b.scale AS ratio, c.by_density
FROM item_conversions c
JOIN unit_scales a ON a.dimension = c.from_dimension
JOIN unit_scales b ON b.dimension = c.to_dimension
