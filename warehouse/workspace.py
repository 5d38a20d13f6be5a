"""Where things are in a workspace."""

from pathlib import Path

from warehouse.errors import BoilerprintError, UsageError


class Workspace:
    def __init__(self, root: str | Path) -> None:
        self.root = Path(root).absolute()
        self.settings_file = self.root / "boilerprint.toml"
        self.inputs = self.root / "inputs"
        self.archive = self.root / "archive"
        self.output = self.root / "output"
        self.warehouse = self.output / "warehouse.duckdb"
        self.findings_file = self.output / "findings.csv"
        self.dashboard = self.output / "dashboard.html"
        self.parquet = self.output / "parquet"
        self.exports = self.output / "exports"
        self.reports = self.output / "reports"
        self.dagster_home = self.output / ".dagster"
        # Private to the program, and safe to delete between runs.
        self.work = self.output / ".work"
        self.done_file = self.work / "done"
        self.blocks_file = self.work / "blocks.json"
        self.kept_sums = self.work / "sums"

    def require_inputs(self) -> None:
        if not self.inputs.is_dir():
            raise UsageError(
                f"{self.root} has no inputs folder. Start one with: boilerprint init DIR",
                f"{self.root} 中没有 inputs 文件夹。新建工作区请运行：boilerprint init 目录",
            )

    def no_release(self) -> BoilerprintError:
        """Why there is nothing to read."""
        if not self.root.is_dir():
            return UsageError(f"There is no folder {self.root}.", f"目录 {self.root} 不存在。")
        if any(self.archive.glob("releases/*.json")):
            return BoilerprintError(
                f"{self.warehouse} is missing. The archive has its release, and a refresh writes it again.",
                f"{self.warehouse} 不存在。发布结果仍在存档中，刷新即可重建。",
            )
        return BoilerprintError(
            f"{self.root} has no release yet. Run: boilerprint refresh DIR",
            f"{self.root} 尚无发布结果，请先运行：boilerprint refresh 目录",
        )

    def require_new(self) -> None:
        if self.settings_file.exists() or self.archive.exists() or any(self.inputs.glob("*")):
            raise UsageError(
                f"{self.root} already holds a workspace, and nothing in it is overwritten. Name another folder.",
                f"{self.root} 中已有工作区，不会被覆盖。请指定其他目录。",
            )
