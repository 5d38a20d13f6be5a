"""The headers that Kingdee, Yonyou, SAP and hand-kept sheets use, by column name. Earlier words win."""

import re
import unicodedata


def name_key(text: str) -> str:
    """A header or value without its case, spacing and character width."""
    return re.sub(r"[\s_\-.*:#'\"\ufeff\u200b]+", "", unicodedata.normalize("NFKC", text.replace("⁴", "^4"))).lower()


ALIASES = {
    name: words.split("|")
    for name, words in {
        "date": "过账日期|过帐日期|记账日期|posting date|pstng date|budat|出库日期|领料日期|领用日期|业务日期|"
        "单据日期|抄表日期|"
        "发运日期|报工日期|凭证日期|document date|年月|月份|期间|会计期间|month|period|时间|"
        "发货日期|运输日期|发料日期|统计月份|月",
        "plant_id": "工厂|工厂代码|工厂编码|厂区|plant|plant code|plnt|werks|库存组织编码|库存组织|发料组织|生产组织|"
        "分厂|厂别",
        "workshop": "生产车间|车间名称|领料车间|领用车间|领料部门|领用部门|部门|部门名称|work center|工作中心|成本中心|"
        "车间代码|车间编码|使用部门|用能部门|用能单位|cost center|department",
        "order_id": "生产订单号|生产订单编号|生产订单|订单编号|生产任务单号|生产任务单|任务单号|生产工单|工单号|"
        "工单编号|工单|"
        "工令号|生产令号|订单|order|order no|order number|production order|work order|aufnr",
        "item_id": "物料代码|物料编号|物料长代码|物料号|存货编码|存货编号|存货代码|材料编码|材料代码|"
        "子项物料编码|子件编码|料号|"
        "item code|item no|item number|material code|material number|material no|matnr|物料|material|item",
        "item_name": "存货名称|材料名称|物料描述|material description|maktx|品名|能源品种|能源名称|能源种类|"
        "能源类型|能源|名称|品种|能源项目|物资名称|燃料品种|item name|项目名称|项目",
        "quantity": "实发数量|出库数量|领用数量|领料数量|实领数量|发出数量|消耗量|耗用量|用量|单台用量|单位用量|"
        "消耗数量|使用量|实际用量|基本用量|用量:分子|"
        "以录入单位表示的数量|录入单位数量|qty in une|"
        "qty|menge|erfmg|"
        "qty in un. of entry|quantity in une",
        "unit": "计量单位|单位名称|主计量单位|主计量|uom|unit of measure|unit of entry|eun|基本计量单位|基本单位|"
        "base unit of measure|bun|meins|条目单位|录入单位|子项单位|erfme",
        "supplier_id": "供应商编码|供应商代码|"
        "supplier code|vendor code|vendor id|lifnr|供应商|supplier|vendor|供应商名称",
        "voucher": "单据号|单据编号|出库单号|领料单号|单号|物料凭证|凭证编号|material document|mat. doc.|mblnr|"
        "document no|"
        "document number|voucher no",
        "green_quantity": "绿电|绿电数量|绿色电力|其中绿电",
        "ncv": "热值|低位热值|发热量|收到基低位发热量|net calorific value",
        "product_id": "产品编码|产品代码|产品编号|锅炉型号|父项物料编码|母件编码|型号|产品|product|product code|model",
        "completed": "实际完工日期|实际完工时间|完工时间|完成日期|完成时间|实际完成日期|"
        "入库日期|completion date|actual finish date",
        "units": "生产数量|完工数量|订单数量|产量|数量|order quantity",
        "labour_hours": "labor hours|总工时|实际工时|人工工时",
        "hours": "实际工时|人工工时|工时数|labour hours|labor hours",
        "mass_t": "重量|总重|净重|weight",
        "order_value": "合同金额|合同额|产值",
        "kind": "锅炉类型|锅炉种类|产品类型|工厂类型",
        "fuel": "燃料种类|燃料类型|燃料品种|设计燃料|适用燃料",
        "rated_steam_t_h": "蒸发量",
        "rated_power_mw": "热功率|额定功率|额定供热量",
        "gauge_pressure_mpa": "额定工作压力|额定蒸汽压力|工作压力",
        "outlet_temp_c": "额定蒸汽温度|蒸汽温度|额定出水温度|出水温度|供水温度|出油温度",
        "inlet_temp_c": "给水温度|额定回水温度|回水温度|进水温度|回油温度",
        "efficiency_percent": "锅炉热效率|设计热效率|设计效率|锅炉效率",
        "boundary": "核算边界|边界",
        "third_party_verified": "第三方核查|第三方验证|是否第三方认证|是否第三方核查",
        "verifier": "核查机构|验证机构",
        "end_of_life.substance": "材料|材质",
        "leg": "运输方向|方向",
        "mode": "车型|运输工具",
        "valid_from": "有效期自|有效期起|有效期开始",
        "valid_to": "有效期至|有效期止|有效期截止",
        "distance_km": "运距|距离|里程",
        "name": "物料名称|存货名称|产品名称|工厂名称|item name|product name|plant name|物料描述|material description",
        "region": "省份|所在省份|所在地|所在地区|区域|province",
        "value": "因子值|排放因子|因子|碳足迹|emission factor",
        "year": "年度|年",
        "source": "数据来源|出处",
        "substance": "物质名称|燃料品种|燃料名称|因子名称",
        # Words that mean something else in other tables.
        "ledger.plant_id": "工厂名称",
        "orders.plant_id": "工厂名称",
        "orders.order_id": "单据编号|单据号|单号",
        "orders.product_id": "物料编码|物料代码|存货编码|物料|material",
        "factors.substance": "名称",
        "fuels.substance": "名称|燃料",
    }.items()
}

# Columns that say what kind of row this is, such as an issue, a receipt or a cancelled document.
KIND_HEADER = re.compile(
    r"(单据|业务|事务|交易|移动|出库|入库|出入库?|收发|领料|库存)(类型|类别|方向|标志)|单据名称|类型|类别|指标|项目|"
    r".*状态|红蓝.*|.*作废.*|mvt|bwart|(mvmt|movement|transaction|document)type|.*status"
)
# An ERP system gives each amount twice, in the unit of entry and in the base unit. A mixed pair may be 1,000 times off.
BASE_UNIT = re.compile(r"基本(计量)?单位|baseunitofmeasure|bun|meins")
BASE_QUANTITY = re.compile(r"基本.*数量|.*数量\(基本.*|menge")
ENTRY_UNIT = re.compile(r"条目单位|录入单位|unitofentry|eun|erfme")
ENTRY_QUANTITY = re.compile(r".*录入单位.*数量|(qty|quantity)in(une|unofentry)|erfmg")
# By table: columns that change what the table's own columns mean, so that passing over them gives a wrong figure.
DECISIVE = {
    "ledger": re.compile(r".*(退[料库回]|实退).*量|return(ed)?(qty|quantity)"),
    "bom": re.compile(r"(用量)?分母|基础数量|basequantity"),
    "transport": re.compile(r"车次数?|趟数|次数|trips"),
}

# Columns that hold nothing that a footprint needs, and so go unused without a warning.
UNNEEDED = {
    name_key(word)
    for word in (
        *(
            "序号",
            "行号",
            "备注",
            "摘要",
            "说明",
            "单价",
            "金额",
            "规格",
            "规格型号",
            "仓库",
            "批号",
            "运单号",
            "单据状态",
        ),
        *("发料仓库", "库存地点", "本位币金额", "申请数量", "应发数量", "审核标志", "审核日期", "月均", "同比", "环比"),
        *("一季度", "二季度", "三季度", "四季度", "上半年", "下半年"),
        *("制单人", "审核人", "经手人", "领料人", "no", "note", "notes", "remark", "remarks", "comment", "comments"),
        *("price", "unit price", "currency", "storage location", "batch", "__index_level_0__"),
        # The sheet of unmapped items.
        *(
            "suggested_substance",
            "ledger_quantity",
            "ledger_unit",
            "ledger_rows",
            "建议物质",
            "台账数量",
            "台账单位",
            "台账行数",
        ),
    )
}
