"""Text files in any of the usual encodings, as chunks of UTF-8 that end at the end of a line."""

import codecs
import re
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from sources import limits
from sources.findings import Unreadable

GUESSED = "cp1252"
_SAMPLE_BYTES = 1 << 18
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_HINT_EN = 'Save the file as UTF-8, or name its encoding under [[files]] in the settings, such as encoding = "big5".'
_HINT_ZH = '请另存为 UTF-8，或在设置的 [[files]] 中指定编码，如 encoding = "big5"。'


def _decoded(sample: bytes, encoding: str) -> str | None:
    try:
        return codecs.getincrementaldecoder(encoding)().decode(sample, final=len(sample) < _SAMPLE_BYTES)
    except UnicodeDecodeError:
        return None


def _first_beyond_ascii(path: Path) -> bytes:
    with path.open("rb") as file:
        while chunk := file.read(_SAMPLE_BYTES):
            if not chunk.isascii():
                return chunk + file.read(_SAMPLE_BYTES)
    return b""


def _is_simplified_chinese(sample: bytes, common_share: float = 0.5) -> bool:
    # An accented Latin letter and the letter after it decode as GB18030 too, but as a rare character.
    text = _decoded(sample, "gb18030") or ""
    beyond_ascii = re.sub(r"[\x00-\x7f]", "", text)
    return len(beyond_ascii.encode("gb2312", "ignore")) / 2 > common_share * len(beyond_ascii)


def detect_encoding(path: Path, chosen: str | None = None) -> str:
    with path.open("rb") as file:
        start = file.read(4096)
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    if chosen:
        return codecs.lookup(chosen).name.removesuffix("-sig")
    if start.count(0) > len(start) / 8:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    sample = _first_beyond_ascii(path)
    if (text := _decoded(sample, "utf-8")) is not None:
        # A few Chinese characters are valid UTF-8 by chance: 台 and 煤 come out as a stray accent and ú.
        by_chance = (
            re.search("[\u0250-\u036f]", text)
            and max(text) < "\u0800"
            and not re.search("[A-Za-z][\u0300-\u036f]", text)
        )
        return "gb18030" if by_chance and _is_simplified_chinese(sample) else "utf-8"
    if _is_simplified_chinese(sample, common_share=0.9):
        return "gb18030"
    lenient = sample.decode("utf-8", "replace")
    if len(re.findall("[\u4e00-\u9fff]", lenient)) > lenient.count("\ufffd") / 3:
        return "utf-8"  # with damaged lines, which reading will name
    if _is_simplified_chinese(sample):
        return "gb18030"
    if len(re.findall(rb"[\x80-\xff]{3}", sample)) * 20 < len(re.findall(rb"[\x80-\xff]", sample)):
        return GUESSED
    raise Unreadable("bad_encoding", f"The encoding is not known. {_HINT_EN}", f"无法识别文件编码。{_HINT_ZH}")


def undecodable(error: UnicodeDecodeError, first_line: int) -> Unreadable:
    line = first_line + error.object[: error.start].count(b"\n")
    en, zh = f"This line is not {error.encoding} like the rest.", f"该行的编码与其余各行（{error.encoding}）不同。"
    return Unreadable("bad_encoding", f"{en} {_HINT_EN}", zh + _HINT_ZH, line)


def _to_line_end(file: BinaryIO, at_least: int) -> int:
    """Reading exactly this much saves copying each chunk to cut it."""
    start = file.tell()
    file.seek(start + at_least)
    size = at_least + len(file.readline(65536))
    file.seek(start)
    return size


def _as_utf8(path: Path, encoding: str, chunk_bytes: int) -> Iterator[bytes]:
    decoder, line = codecs.getincrementaldecoder(encoding)(), 1
    with path.open("rb") as file:
        if encoding == "utf-8":
            file.seek(3 if file.read(3) == codecs.BOM_UTF8 else 0)
            while chunk := file.read(_to_line_end(file, chunk_bytes)):
                yield chunk
            return
        try:
            while chunk := file.read(chunk_bytes):
                text = decoder.decode(chunk)
                line += text.count("\n")
                yield text.encode()
            decoder.decode(b"", final=True)
        except UnicodeDecodeError as error:
            raise undecodable(error, line) from error


def whole_lines(path: Path, encoding: str, chunk_bytes: int) -> Iterator[bytes]:
    rest, ends_with_return = b"", None
    for chunk in _as_utf8(path, encoding, chunk_bytes):
        if ends_with_return is None:
            # Excel for Mac ends lines with a bare carriage return.
            start = chunk[:65536]
            ends_with_return = start.count(b"\r") > 2 * start.count(b"\n") + start.count(b"\r\r\n")
        if ends_with_return:
            chunk = chunk.replace(b"\r", b"\n")
        end = chunk.rfind(b"\n") + 1
        if end:
            yield rest + chunk[:end]
        rest = chunk[end:] if end else rest + chunk
        if len(rest) > limits.LINE_BYTES:
            size = limits.LINE_BYTES // limits.MIB
            raise limits.too_large(f"a line may have {size} MiB", f"单行最长 {size} MiB")
    if rest := rest.rstrip(b"\x1a\x00"):
        yield rest + b"\n"
