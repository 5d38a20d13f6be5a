"""Makes a Parquet file from column chunks of others, copying their bytes. No Python library does this.

Only for flat files that this program wrote. The numbers are the field ids of the format's `parquet.thrift`.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import BinaryIO

from warehouse.large_tables.thrift import BINARY, I32, I64, LIST, STRUCT, Struct, read_struct, struct_bytes

_MAGIC = b"PAR1"
# FileMetaData
_VERSION, _SCHEMA, _FILE_ROWS, _ROW_GROUPS, _CREATED_BY, _COLUMN_ORDERS = 1, 2, 3, 4, 6, 7
# SchemaElement
_NAME, _CHILDREN = 4, 5
# RowGroup
_COLUMNS, _GROUP_BYTES, _GROUP_ROWS, _GROUP_START, _GROUP_STORED_BYTES = 1, 2, 3, 5, 6
# ColumnChunk. Its other fields point to page indexes, which are left behind.
_FILE_OFFSET, _METADATA = 2, 3
# ColumnMetaData
_BYTES, _STORED_BYTES, _DATA_START, _DICTIONARY_START, _STATISTICS, _BLOOM_FILTER = 6, 7, 9, 11, 12, (14, 15)
# Statistics
_NULLS = 3


@dataclass(frozen=True)
class Chunk:
    path: Path
    # The column's element of the schema, and the order that its statistics follow.
    column: tuple[Struct, Struct]
    metadata: Struct


@dataclass(frozen=True)
class RowGroup:
    rows: int
    chunks: dict[str, Chunk]

    def is_null(self, name: str) -> bool:
        """Whether the footer shows this column to be NULL in every row."""
        statistics = self.chunks[name].metadata.get(_STATISTICS, (STRUCT, {}))[1]
        return bool(statistics.get(_NULLS) == (I64, self.rows))

    def beside(self, other: "RowGroup") -> "RowGroup":
        """The columns of both. Of two with one name, it has the other's."""
        if self.rows != other.rows:
            raise ValueError(f"Row groups of {self.rows} and {other.rows} rows cannot stand side by side")
        return RowGroup(self.rows, self.chunks | other.chunks)


def row_groups(path: Path) -> list[RowGroup]:
    """Those that have rows."""
    with path.open("rb") as file:
        file.seek(-8, 2)
        footer_bytes = int.from_bytes(file.read(4), "little")
        file.seek(-8 - footer_bytes, 2)
        footer = read_struct(BytesIO(file.read(footer_bytes)))
    groups = [group for group in footer[_ROW_GROUPS][1][1] if group[_GROUP_ROWS][1]]
    if not groups:
        return []
    columns = list(zip(footer[_SCHEMA][1][1][1:], footer[_COLUMN_ORDERS][1][1], strict=True))
    return [
        RowGroup(
            group[_GROUP_ROWS][1],
            {
                column[0][_NAME][1].decode(): Chunk(path, column, chunk[_METADATA][1])
                for column, chunk in zip(columns, group[_COLUMNS][1][1], strict=True)
            },
        )
        for group in groups
    ]


def _copy_chunk(chunk: Chunk, target: BinaryIO) -> Struct:
    """Gives its metadata, as it is at the new place."""
    starts = {field: chunk.metadata[field][1] for field in (_DICTIONARY_START, _DATA_START) if field in chunk.metadata}
    start, size = min(filter(None, starts.values())), chunk.metadata[_STORED_BYTES][1]
    shift = target.tell() - start
    with chunk.path.open("rb", buffering=0) as source:
        source.seek(start)
        if target.write(source.read(size)) != size:
            raise ValueError(f"{chunk.path} is shorter than its footer says")
    kept = {field: value for field, value in chunk.metadata.items() if field not in (*starts, *_BLOOM_FILTER)}
    return kept | {field: (I64, offset + shift) for field, offset in starts.items() if offset}


def _copy_group(rows: int, chunks: Iterable[Chunk], target: BinaryIO) -> Struct:
    start = target.tell()
    copied = [_copy_chunk(chunk, target) for chunk in chunks]
    return {
        _COLUMNS: (LIST, (STRUCT, [{_FILE_OFFSET: (I64, 0), _METADATA: (STRUCT, each)} for each in copied])),
        _GROUP_BYTES: (I64, sum(each[_BYTES][1] for each in copied)),
        _GROUP_ROWS: (I64, rows),
        _GROUP_START: (I64, start),
        _GROUP_STORED_BYTES: (I64, target.tell() - start),
    }


def splice(groups: Sequence[RowGroup], names: Sequence[str], path: Path) -> None:
    """Write these columns of one or more row groups."""
    columns = [groups[0].chunks[name].column for name in names]
    if any([group.chunks[name].column for name in names] != columns for group in groups):
        raise ValueError(f"The pieces of {path.name} differ in the type of a column")
    root: Struct = {_NAME: (BINARY, b"schema"), _CHILDREN: (I32, len(names))}
    with path.open("wb") as target:
        target.write(_MAGIC)
        copied = [_copy_group(group.rows, (group.chunks[name] for name in names), target) for group in groups]
        footer = struct_bytes(
            {
                _VERSION: (I32, 1),
                _SCHEMA: (LIST, (STRUCT, [root, *(element for element, _ in columns)])),
                _FILE_ROWS: (I64, sum(group.rows for group in groups)),
                _ROW_GROUPS: (LIST, (STRUCT, copied)),
                # Java readers ignore the statistics of text unless this has their form.
                _CREATED_BY: (BINARY, b"boilerprint version 1.0.0 (build splice)"),
                _COLUMN_ORDERS: (LIST, (STRUCT, [order for _, order in columns])),
            }
        )
        target.write(footer + len(footer).to_bytes(4, "little") + _MAGIC)
