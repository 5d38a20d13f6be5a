"""Where things are in a workspace."""

from pathlib import Path

from warehouse.errors import UsageError


class Workspace:
    def __init__(self, root: str | Path) -> None:
        self.root = Path(root).absolute()
        self.settings_file = self.root / "boilerprint.toml"
        self.inputs = self.root / "inputs"
        self.archive = self.root / "archive"
        self.output = self.root / "output"
        self.warehouse = self.output / "warehouse.duckdb"
        self.findings_file = self.output / "findings.csv"
        self.parquet = self.output / "parquet"
        self.exports = self.output / "exports"
        self.reports = self.output / "reports"
        self.dagster_home = self.output / ".dagster"
        # Private to the program, and safe to delete between runs.
        self.work = self.output / ".work"
        self.done_file = self.work / "done"

    def require_inputs(self) -> None:
        if not self.inputs.is_dir():
            raise UsageError(
                f"{self.root} has no inputs folder. Start one with: boilerprint init DIR",
                f"{self.root} 中没有 inputs 文件夹。新建工作区请运行：boilerprint init 目录",
            )

    def require_new(self) -> None:
        if self.settings_file.exists() or self.archive.exists() or any(self.inputs.glob("*")):
            raise UsageError(
                f"{self.root} already holds a workspace, and nothing in it is overwritten. Name another folder.",
                f"{self.root} 中已有工作区，不会被覆盖。请指定其他目录。",
            )
