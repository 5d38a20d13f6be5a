"""A spliced file must read, in three independent readers, as the tables that went into it."""

from datetime import date
from io import BytesIO

import duckdb
import polars as pl
import pyarrow.parquet as pq
import pytest

from warehouse.large_tables.blocks import write_piece
from warehouse.large_tables.coding import with_coded_text
from warehouse.large_tables.splicing import row_groups, splice
from warehouse.large_tables.thrift import BINARY, FALSE, I16, I32, I64, LIST, STRUCT, TRUE, read_struct, struct_bytes
from warehouse.parquet import scan

READERS = {
    "pyarrow": lambda path: pl.from_arrow(pq.read_table(path)),
    "polars": pl.read_parquet,
    "duckdb": lambda path: duckdb.sql(f"FROM {scan(path)}").pl(),
}


@pytest.mark.parametrize(
    ("fields", "encoded"),
    [
        # By the compact protocol's rules: (step from the last field, type) in one byte, and numbers in zigzag.
        ({1: (I32, 1), 3: (I64, -300)}, "15 02 26 d7 04 00"),
        ({2: (TRUE, None), 3: (FALSE, None), 4: (BINARY, b"ab")}, "21 12 18 02 61 62 00"),
        ({20: (I16, 2), 21: (STRUCT, {1: (I32, 0)})}, "04 28 04 1c 15 00 00 00"),
        ({1: (LIST, (I32, [1] * 14))}, "19 e5" + " 02" * 14 + " 00"),
        ({1: (LIST, (I32, [1] * 15))}, "19 f5 0f" + " 02" * 15 + " 00"),
        ({1: (I64, 2**32)}, "16 80 80 80 80 20 00"),
    ],
)
def test_thrift(fields, encoded):
    assert struct_bytes(fields) == bytes.fromhex(encoded)
    assert read_struct(BytesIO(bytes.fromhex(encoded))) == fields


@pytest.mark.parametrize("reader", READERS)
def test_columns_of_two_writers_side_by_side_and_in_another_order(tmp_path, reader):
    rows = range(200)
    left = pl.DataFrame(
        {
            "shop": [("焊接", None, "it's")[row % 3] for row in rows],
            "day": [date(2024, 1, 1 + row % 28) for row in rows],
            "blank": pl.Series([None] * 200, dtype=pl.String),
        }
    )
    right = pl.DataFrame({f"n{column}": [row * column / 7 for row in rows] for column in range(16)})
    left.write_parquet(tmp_path / "left", compression="snappy", row_group_size=10)
    pq.write_table(right.to_arrow(), tmp_path / "right", row_group_size=10, use_dictionary=["n0"])
    pairs = zip(row_groups(tmp_path / "left"), row_groups(tmp_path / "right"), strict=True)
    groups, names = [one.beside(other) for one, other in pairs], [*right.columns, "day", "shop", "blank"]
    splice(groups, names, tmp_path / "once.parquet")
    again = row_groups(tmp_path / "once.parquet")
    splice(again[3:] + again[:1], names, tmp_path / "twice.parquet")
    whole = right.hstack(left).select(names)
    assert READERS[reader](tmp_path / "twice.parquet").equals(pl.concat([whole[30:], whole[:10]]))
    # Readers skip row groups by their statistics, so these must have moved with them.
    assert duckdb.sql(f"SELECT n7 FROM {scan(tmp_path / 'twice.parquet')} WHERE n7 = 5").fetchall() == [(5,)]


@pytest.mark.parametrize("reader", READERS)
def test_coded_text_is_plain_text_in_the_file_and_joins_text_that_was_not_coded(tmp_path, reader):
    connection = duckdb.connect()
    connection.execute(
        "CREATE TABLE t AS FROM (VALUES ('b', NULL::VARCHAR), ('', NULL), (NULL, NULL), ('B', NULL)) v (x, y)"
    )
    coded = with_coded_text(connection, "SELECT x, y FROM t", ["t"])
    assert "ENUM" in str(connection.sql(coded).types[0])
    selects = [coded, "FROM t", "SELECT 'never null' AS x, NULL::VARCHAR AS y"]
    pieces = [write_piece(connection, select, tmp_path / str(number)) for number, select in enumerate(selects)]
    splice([group for piece in pieces for group in piece], ["x", "y"], tmp_path / "both.parquet")
    expected = pl.DataFrame(
        {"x": ["b", "", None, "B"] * 2 + ["never null"], "y": [None] * 9}, {"x": pl.String, "y": pl.String}
    )
    read = READERS[reader](tmp_path / "both.parquet")
    assert read.schema == expected.schema and read.equals(expected)


def test_pieces_that_do_not_fit_are_refused(tmp_path):
    for name, values in {"whole": [1, 2], "text": ["1", "2"], "short": [1]}.items():
        pl.DataFrame({"x": values}).write_parquet(tmp_path / name)
    (whole,), (text,), (short,) = (row_groups(tmp_path / name) for name in ("whole", "text", "short"))
    with pytest.raises(ValueError, match="differ in the type"):
        splice([whole, text], ["x"], tmp_path / "out")
    with pytest.raises(ValueError, match="2 and 1 rows"):
        whole.beside(short)
