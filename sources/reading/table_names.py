"""The table that a file, folder or sheet is named after."""

import re
from functools import cache

from sources.reading.header_words import name_key
from sources.tables import input_tables

_OTHER_NAMES = {
    "ledger": "能源|能耗|能源消耗|物料消耗|材料消耗|领料|生产领料|材料领用|材料出库|出库|物料凭证",
    "orders": "生产订单|生产任务|工单|生产工单",
    "items": "存货|物料主数据|物料对照|物料映射",
    "products": "锅炉|产品型号|锅炉型号|产品参数|锅炉参数",
    "plants": "厂区",
    "work_hours": "报工|工时汇报",
    "transport": "发运",
    "factors": "因子|碳排放因子",
}
_PERIOD = re.compile(r"20\d\d(年度?|\d\d){0,2}|\d\d?月份?")
_KIND_OF_LIST = re.compile(r"(表|单|列表|清单|明细|记录|统计|信息|档案|台账|序时簿)$")


@cache
def _own_names() -> dict[str, str]:
    tables = input_tables().values()
    return {name_key(name): table.name for table in tables for name in (table.name, table.zh, f"{table.zh}表")}


def table_named(word: str | None) -> str | None:
    return _own_names().get(name_key(word or ""))


def table_suggested(word: str | None) -> str | None:
    """Also by an everyday name, with a period or a word for a list: 2024年领料明细表, ledger_2024."""
    names = {name: table for table, words in _OTHER_NAMES.items() for name in words.split("|")} | _own_names()
    key = _PERIOD.sub("", name_key(word or "")).replace("帐", "账")
    # The longest reading wins: 物料清单 is the bill of materials, and 物料台账 no list of items.
    while key not in names:
        if key.endswith("台账") and names.get(key[:-2], "items") in ("items", "fuels", "ledger"):
            return "ledger" if key[:-2] in (*names, "材料", "用电", "电力", "消耗") else None
        shorter = _KIND_OF_LIST.sub("", key)
        if shorter == key:
            return None
        key = shorter
    return names[key]
