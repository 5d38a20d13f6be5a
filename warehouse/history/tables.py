"""The published tables that come from the archive, and not from the method."""

from dataclasses import dataclass


@dataclass(frozen=True)
class HistoryTable:
    description: str
    columns: dict[str, tuple[str, str]]  # name: (type, meaning)
    # A result table whose columns follow these.
    extends: str | None = None

    @property
    def definition(self) -> str:
        return ", ".join(f"{name} {kind}" for name, (kind, _) in self.columns.items())


_RUN = {"run_id": ("INTEGER", "The release, counted from 1 | 发布编号，从 1 起")}
_FOOTPRINT = {
    "product_id": ("VARCHAR", "The boiler model; NULL for a power plant | 产品型号；电厂为空"),
    "plant_id": ("VARCHAR", "The plant | 工厂编号"),
    "period": ("INTEGER", "Calendar year | 核算年度"),
    "boundary": ("VARCHAR", "cradle_to_gate or cradle_to_grave | 系统边界"),
    "unit": ("VARCHAR", "Unit of this row's figures | 本行数值的单位"),
}
_MOVEMENT = {
    "cause": ("VARCHAR", "activity, factor, allocation or parameters | 变动原因：活动数据、排放因子、分配或产品参数"),
    "delta": ("DOUBLE", "This cause's part of the difference | 该原因引起的变动量"),
    "footprint_before": ("DOUBLE", "The footprint before, repeated on each cause | 变动前的碳足迹，各原因行重复"),
    "footprint_after": ("DOUBLE", "The footprint after, repeated on each cause | 变动后的碳足迹，各原因行重复"),
}

HISTORY_TABLES = {
    "runs": HistoryTable(
        "one row per release; the highest run_id is this one | 发布记录",
        _RUN
        | {
            "published_at": ("TIMESTAMP", "When it was published, in UTC | 发布时间（UTC）"),
            "program_version": ("VARCHAR", "Version of Boilerprint | 程序版本"),
            "program_sha256": ("VARCHAR", "Hash of the program's code | 程序代码的哈希值"),
            "reference_sha256": ("VARCHAR", "Hash of the shipped reference data | 内置参考数据的哈希值"),
            "inputs_sha256": ("VARCHAR", "Hash of all input files, listed in run_inputs | 全部输入文件的哈希值"),
            "input_files": ("INTEGER", "Number of input files | 输入文件数"),
            "settings": ("VARCHAR", "The settings in force, as JSON | 所用设置（JSON）"),
            "allow_incomplete": ("BOOLEAN", "Whether incomplete footprints were allowed | 是否允许不完整的碳足迹"),
        },
    ),
    "run_inputs": HistoryTable(
        "one row per release and input file | 各次发布的输入文件",
        _RUN
        | {
            "source_file": ("VARCHAR", "The input file, below inputs/ | 输入文件（inputs/ 下的路径）"),
            "sha256": ("VARCHAR", "Hash of its content, and its name in the archive | 内容的哈希值，即其存档名"),
            "size_bytes": ("BIGINT", "Its size | 文件字节数"),
        },
    ),
    "footprint_history": HistoryTable(
        "one row per release and boiler footprint | 历次发布的产品碳足迹", _RUN, "footprints"
    ),
    "boundary_history": HistoryTable(
        "one row per release, footprint and boundary, of boilers and power plants | 历次发布的各边界碳足迹",
        _RUN,
        "boundary_footprints",
    ),
    "changes": HistoryTable(
        "one row per footprint that moved since the release before, boundary and cause | 较上次发布的变动及原因",
        _FOOTPRINT | _MOVEMENT,
    ),
    "period_changes": HistoryTable(
        "one row per footprint that differs from the year before, boundary and cause | 较上一年度的变动及原因",
        _FOOTPRINT | _MOVEMENT,
    ),
    "restatements": HistoryTable(
        "one row per footprint of a closed period that today's inputs would move, and boundary | 已关账年度的待重述项",
        _FOOTPRINT
        | {
            "published": ("DOUBLE", "The frozen figure; NULL if there was none | 已冻结的数值；原无此项时为空"),
            "pending": ("DOUBLE", "The figure after reopening; NULL if none is left | 反关账后的数值；不再存在时为空"),
            "delta": ("DOUBLE", "pending less published | 待重述值与冻结值之差"),
            "delta_percent": ("DOUBLE", "delta as a share of published, % | 差值占冻结值的比例，%"),
            "activity": ("DOUBLE", "The part of delta due to activity | 活动数据引起的差值"),
            "factor": ("DOUBLE", "The part of delta due to factors | 排放因子引起的差值"),
            "allocation": ("DOUBLE", "The part of delta due to allocation | 分配引起的差值"),
            "parameters": ("DOUBLE", "The part of delta due to product parameters | 产品参数引起的差值"),
        },
    ),
    "closings": HistoryTable(
        "one row per closing or reopening of a period | 关账与反关账记录",
        {
            "closing_id": ("INTEGER", "Position in this log | 序号"),
            "period": _FOOTPRINT["period"],
            "action": ("VARCHAR", "close or reopen | close 关账；reopen 反关账"),
            "recorded_at": ("TIMESTAMP", "When, in UTC | 操作时间（UTC）"),
            "recorded_by": ("VARCHAR", "The operating system's user name | 操作系统用户名"),
            "run_id": ("INTEGER", "The latest release at that time: the one that close froze | 当时的最新发布编号"),
            "reason": ("VARCHAR", "The reason given | 填写的理由"),
            "in_force": ("BOOLEAN", "Whether this closing still holds | 该次关账是否仍然有效"),
        },
    ),
}
