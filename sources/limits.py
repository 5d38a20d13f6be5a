"""Limits on input files, each far above real use. Past one, a file is refused before it is loaded."""

import zipfile

from sources.findings import Unreadable

MIB = 1 << 20
STREAMED_FILE_BYTES = 64 * 1024 * MIB  # CSV and Parquet, which are read in batches
WORKBOOK_BYTES = 512 * MIB
DOCUMENT_BYTES = 64 * MIB  # one JSON or XML file of a supplier
UNPACKED_BYTES = 2048 * MIB
ARCHIVE_MEMBERS = 100_000
SHEET_CELLS = 100_000_000
COLUMNS = 16_384
LINE_BYTES = 4 * MIB
NESTING_LEVELS = 64
FOLDER_LEVELS = 16


def too_large(en: str, zh: str) -> Unreadable:
    return Unreadable("over_limit", f"Over the limit: {en}.", f"超出上限：{zh}。")


def require_size(size: int, limit: int) -> None:
    if size > limit:
        raise too_large(f"a file of this kind may have {limit // MIB:,} MiB", f"此类文件最大 {limit // MIB:,} MiB")


def require_small_archive(archive: zipfile.ZipFile) -> None:
    members = archive.infolist()
    if len(members) > ARCHIVE_MEMBERS or sum(member.file_size for member in members) > UNPACKED_BYTES:
        raise too_large(
            f"a file may unpack to {UNPACKED_BYTES // MIB:,} MiB in {ARCHIVE_MEMBERS:,} parts",
            f"解压后最大 {UNPACKED_BYTES // MIB:,} MiB、最多 {ARCHIVE_MEMBERS:,} 个文件",
        )


def require_small_sheet(rows: int, columns: int) -> None:
    if rows * columns > SHEET_CELLS or columns > COLUMNS:
        raise too_large(
            f"a sheet may span {SHEET_CELLS:,} cells. Look for a stray cell far from the table",
            f"工作表最多 {SHEET_CELLS:,} 个单元格，请检查表格之外是否有多余的单元格",
        )


def too_deep() -> Unreadable:
    return too_large(f"a document may nest {NESTING_LEVELS} levels deep", f"文档最多嵌套 {NESTING_LEVELS} 层")
