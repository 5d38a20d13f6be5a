"""`boilerprint.toml`. A module in this folder adds a section by subclassing `Section`."""

import difflib
import importlib
import pkgutil
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, ClassVar, Literal, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, Field, ValidationError, create_model

from pipelines.refusal import InputRefused
from sources.findings import combine, finding


class Strict(BaseModel):
    """Refuses unknown keys. A validator's ValueError reads `English | 中文`."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class Section(Strict):
    key: ClassVar[str]
    # True for `[[key]]`, which may appear many times.
    repeated: ClassVar[bool] = False


SectionType = TypeVar("SectionType", bound=Section)


class Settings(Strict):
    language: Literal["en", "zh"] = "en"

    def section(self, kind: type[SectionType]) -> SectionType:
        return getattr(self, kind.key)

    def sections(self, kind: type[SectionType]) -> list[SectionType]:
        return getattr(self, kind.key)


def _model() -> type[Settings]:
    for module in pkgutil.iter_modules(__path__):
        importlib.import_module(f"{__name__}.{module.name}")
    fields: dict[str, Any] = {
        kind.key: (list[kind], []) if kind.repeated else (kind, Field(default_factory=kind))  # type: ignore[valid-type]
        for kind in Section.__subclasses__()
    }
    return create_model("WorkspaceSettings", __base__=Settings, **fields)


def _known_keys(annotation: Any, prefix: str = "") -> Iterator[str]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        for name, field in annotation.model_fields.items():
            yield prefix + name
            yield from _known_keys(field.annotation, f"{prefix}{name}.")
    for argument in get_args(annotation):
        yield from _known_keys(argument, prefix)


def _messages(error: Any, key: str, model: type[Settings]) -> tuple[str, str]:
    if error["type"] == "extra_forbidden":
        known = list(_known_keys(model))
        misplaced = [name for name in known if name.rpartition(".")[2] == key.rpartition(".")[2]]
        section = key.rpartition(".")[0]
        siblings = [name.rpartition(".")[2] for name in known if name.rpartition(".")[0] == section]
        # Compared with its section in front, any key would resemble each of its siblings.
        alike = [
            f"{section}.{name}".lstrip(".") for name in difflib.get_close_matches(key.rpartition(".")[2], siblings)
        ]
        near = (misplaced or alike or difflib.get_close_matches(key, known, n=1, cutoff=0.5) or [""])[0]
        return (
            f"There is no setting {key}." + (near and f" Did you mean {near}?"),
            f"没有 {key} 这项设置。" + (near and f"是否指 {near}？"),
        )
    en, _, zh = error["msg"].removeprefix("Value error, ").partition(" | ")
    if error["type"] == "literal_error":
        zh = "应为 " + error["ctx"]["expected"].replace(" or ", " 或 ")
    if error["type"] == "missing":
        en, zh = "this setting is required", "必须填写该项"
    if error["type"] == "list_type" and "." not in key:
        en, zh = f"write it with double brackets, [[{key}]]", f"应写成双层方括号 [[{key}]]"
    return f"{key}: {en}.", f"{key}：{zh or f'取值无效（{en}）'}。"


def _line_of(name: str, text: str) -> int | None:
    match = re.search(rf"^[ \t\[]*[\w.]*\b{re.escape(name)}[ \t]*[=\]]", text, re.MULTILINE)
    return text.count("\n", 0, match.start()) + 1 if match else None


def _decoded(content: bytes) -> str:
    """Notepad on a Chinese Windows may save as UTF-16 or GBK."""
    try:
        return content.decode("utf-16" if content.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("gb18030")


def load_settings(path: Path) -> Settings:
    """The file is optional. Raises InputRefused with every problem in it."""
    model = _model()
    try:
        text = _decoded(path.read_bytes()) if path.exists() else ""
        written = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        line = re.search(r"at line (\d+)", str(error))
        en, zh = f"The settings are not TOML in UTF-8: {error}", f"设置文件不是 UTF-8 编码的 TOML：{error}"
        found = finding("bad_setting", en, zh, file=path.name, row=int(line[1]) if line else None)
        raise InputRefused.from_reading(found, "en") from error
    try:
        return model.model_validate(written)
    except ValidationError as errors:
        problems = []
        for problem in errors.errors():
            names = [part for part in problem["loc"] if isinstance(part, str)]
            key = ".".join(names)
            value = None if isinstance(problem["input"], dict | list) else str(problem["input"])
            place: dict[str, Any] = {"file": path.name, "row": _line_of(names[-1], text), "column": key, "value": value}
            problems.append(finding("bad_setting", *_messages(problem, key, model), **place))
        raise InputRefused.from_reading(combine(problems), written.get("language", "en")) from errors
