"""Thrift's compact protocol, as far as a Parquet footer uses it. Fields are known by number, so none is lost."""

from io import BytesIO
from typing import Any

# Field number: (type, value). A list's value is (the type of its items, the items).
Struct = dict[int, tuple[int, Any]]

TRUE, FALSE, BYTE, I16, I32, I64, DOUBLE, BINARY, LIST = range(1, 10)
STRUCT = 12
_FIXED_BYTES = {TRUE: 1, FALSE: 1, BYTE: 1, DOUBLE: 8}


def _read_unsigned(source: BytesIO) -> int:
    number = shift = 0
    while (byte := source.read(1)[0]) & 0x80:
        number |= (byte & 0x7F) << shift
        shift += 7
    return number | byte << shift


def _read_value(source: BytesIO, kind: int) -> Any:
    if kind in (I16, I32, I64):
        zigzag = _read_unsigned(source)
        return zigzag >> 1 ^ -(zigzag & 1)
    if kind == BINARY:
        return source.read(_read_unsigned(source))
    if kind == LIST:
        size, item_kind = divmod(source.read(1)[0], 16)
        return item_kind, [
            _read_value(source, item_kind) for _ in range(_read_unsigned(source) if size == 15 else size)
        ]
    return read_struct(source) if kind == STRUCT else source.read(_FIXED_BYTES[kind])


def read_struct(source: BytesIO) -> Struct:
    fields, number = {}, 0
    while header := source.read(1)[0]:
        step, kind = divmod(header, 16)
        number = number + step if step else _read_value(source, I16)
        # A boolean field is all in its type.
        fields[number] = (kind, None if kind in (TRUE, FALSE) else _read_value(source, kind))
    return fields


def _unsigned(number: int) -> bytes:
    encoded = bytearray()
    while number > 0x7F:
        encoded.append(number & 0x7F | 0x80)
        number >>= 7
    encoded.append(number)
    return bytes(encoded)


def _value_bytes(kind: int, value: Any) -> bytes:
    if kind in (I16, I32, I64):
        return _unsigned(value << 1 ^ value >> 63)
    if kind == BINARY:
        return _unsigned(len(value)) + bytes(value)
    if kind == LIST:
        item_kind, items = value
        header = bytes([min(len(items), 15) << 4 | item_kind]) + (_unsigned(len(items)) if len(items) >= 15 else b"")
        return header + b"".join(_value_bytes(item_kind, item) for item in items)
    return struct_bytes(value) if kind == STRUCT else value or b""


def struct_bytes(fields: Struct) -> bytes:
    parts, last = [], 0
    for number, (kind, value) in sorted(fields.items()):
        header = (
            bytes([number - last << 4 | kind]) if number - last <= 15 else bytes([kind]) + _value_bytes(I16, number)
        )
        parts += [header, _value_bytes(kind, value)]
        last = number
    return b"".join(parts) + b"\0"
