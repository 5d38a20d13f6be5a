"""What the command line says when it is called wrongly, and how `sql` lays out an answer."""

import pytest


@pytest.mark.parametrize("command", [["sql", "FROM runs"], ["diff"], ["recompute"], ["explain", "B"], ["close", 2024]])
def test_a_wrong_path_is_a_usage_error_and_no_release_is_not(cli, tmp_path, command):
    assert cli(command[0], tmp_path / "typo", *command[1:])[0] == 2
    assert not (tmp_path / "typo").exists()
    (tmp_path / "inputs").mkdir()
    code, printed = cli(command[0], tmp_path, *command[1:], "--lang", "zh")
    assert code == 1 and "尚无发布结果" in printed


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["close", "x", "abc"], "参数 PERIOD：应为整数"),
        (["close", "x"], "缺少参数：PERIOD"),
        (["sql", "-h"], "工作区目录"),
    ],
)
def test_help_and_usage_errors_follow_the_language(cli, capsys, arguments, expected):
    with pytest.raises(SystemExit) as stop:
        cli(*arguments, "--lang", "zh")
    assert stop.value.code == (0 if "-h" in arguments else 2)
    assert expected in "".join(capsys.readouterr())


def test_sql_aligns_chinese_and_shows_no_control_codes(cli, demo):
    printed = cli("sql", demo, "FROM (VALUES ('钢板', 1234.5::DOUBLE), ('a' || chr(27), NULL)) t (id, n)")[1]
    assert printed.splitlines() == ["id          n", "────  ───────", "钢板  1,234.5", "a        NULL"]


def test_json_loses_no_column(cli, demo):
    code, printed = cli("sql", demo, "SELECT 1 AS a, 2 AS a", "--format", "json")
    assert code == 1 and "Rename one" in printed
