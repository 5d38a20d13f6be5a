"""The sheets that the lines draw on: parameters, allocation weights and ledger records."""

from warehouse.citations import own_row
from warehouse.query import Row
from warehouse.verifier_workbook.cells import MISSING, Formula, Sheet, constant, live_or_given, reproduces, strict_sum
from warehouse.verifier_workbook.evidence import Evidence, RecordGroup, as_published
from warehouse.words import Words

Cells = dict[str, Formula]


def _boiler_parameters(sheet: Sheet, product: Row, footprint: Row, say: Words) -> Cells:
    cells: Cells = {}
    published = product | {"heat_gj": footprint["heat_gj"]}

    def given(key: str, name: str, unit: str, fallback: str = "") -> None:
        if product[key] is not None:
            cells[key] = sheet.append([name, float(product[key]), unit, own_row(product, say) + fallback])[1]

    def derived(key: str, name: str, unit: str, formula: Formula, how: str) -> None:
        if published[key] is not None:
            how = how if reproduces(formula, published[key]) else as_published(say) + how
            cells[key] = sheet.append([name, live_or_given(formula, published[key]), unit, how])[1]

    def cell(key: str) -> Formula:
        return cells.get(key, MISSING)

    default = say("; if blank there, the standard's value", "；未填写时取标准缺省值")
    if product["kind"] == "steam":
        tables = say("; if blank there, IAPWS-IF97", "；未填写时按 IAPWS-IF97 计算")
        given("rated_steam_t_h", say("Rated steam output", "额定蒸发量"), "t/h")
        given("steam_enthalpy_kj_kg", say("Steam enthalpy", "蒸汽焓"), "kJ/kg", tables)
        given("feedwater_enthalpy_kj_kg", say("Feed-water enthalpy", "给水焓"), "kJ/kg", tables)
        rise = cell("steam_enthalpy_kj_kg") - cell("feedwater_enthalpy_kj_kg")
        output_gj_h, how = cell("rated_steam_t_h") * rise / 1000, say("formula 13", "公式（13）")
    else:
        given("rated_power_mw", say("Rated heat output", "额定热功率"), "MW")
        output_gj_h, how = cell("rated_power_mw") * 3.6, say("formula 12", "公式（12）")
    given("load_percent", say("Load", "负荷率"), "%", default)
    given("hours_per_year", say("Running hours a year", "年运行小时数"), "h", default)
    given("years", say("Service life", "服役年限"), say("years", "年"), default)
    given("efficiency_percent", say("Efficiency", "热效率"), "%")
    given("ncv_gj_per_unit", say("Net calorific value", "燃料低位发热量"), f"GJ/{product['fuel_unit']}", default)
    given("auxiliary_kw", say("Auxiliary power", "辅机功率"), "kW")

    hours = cell("hours_per_year") * cell("years")
    heat = output_gj_h * cell("load_percent") / 100 * hours
    derived("heat_gj", say("Heat output Q", "产热量 Q"), "GJ", heat, how)
    energy = cell("heat_gj") * 100 / cell("efficiency_percent")
    derived("input_gj", say("Energy input", "输入能量"), "GJ", energy, "100 Q / η")
    fuel, how = cell("input_gj") / cell("ncv_gj_per_unit"), say("formula 14", "公式（14）")
    derived("fuel_amount", say("Fuel consumed Cm", "燃料消耗量 Cm"), product["fuel_unit"], fuel, how)
    auxiliary, how = cell("auxiliary_kw") * hours / 1000, say("power × hours × years", "功率 × 年运行小时数 × 年限")
    derived("auxiliary_mwh", say("Auxiliary energy", "辅机耗电量"), "MWh", auxiliary, how)
    return cells


def write_parameters(sheet: Sheet, evidence: Evidence, say: Words) -> Cells:
    """Gives each parameter's cell by the name of its column in the warehouse."""
    titles = say("Parameter|Value|Unit|Source", "参数|数值|单位|来源").split("|")
    sheet.start_table(list(zip(titles, (42, 16, 14, 70), strict=True)))
    footprint = evidence.footprint
    if evidence.product is None:
        name = say("Electricity delivered to the grid", "上网电量")
        source = say(f"the year's rows of generation for {footprint['plant_id']}", "发电量表中该厂该年度的记录")
        return {"delivered_mwh": sheet.append([name, footprint["delivered_mwh"], "MWh", source])[1]}
    first_row, boilers = sheet.row, say("boilers", "台")
    for order in evidence.orders:
        name = say("Order {order_id}, finished {completed}", "订单 {order_id}，{completed} 完工").format(**order)
        sheet.append([name, float(order["units"]), boilers, own_row(order, say)])
    finished = Formula(f"SUM({sheet.column_since(first_row, 1)})", sum(order["units"] for order in evidence.orders))
    units = live_or_given(finished, float(footprint["units"]))
    cells = {"units": sheet.append([say("Boilers finished", "完工台数"), units, boilers, None], "total")[1]}
    return cells | _boiler_parameters(sheet, evidence.product, footprint, say)


def write_allocation(sheet: Sheet, evidence: Evidence, say: Words) -> dict[int, Formula]:
    """Gives the cell of each pool's share."""
    titles = say(
        "Ledger year|Workshop|Shared item|Basis|Orders that share it|Weight of this footprint's orders"
        "|Weight of all those orders|Share",
        "台账年度|车间|公共消耗物料|分配基准|参与分配的订单数|本产品订单的权重|全部订单的权重|分配比例",
    ).split("|")
    sheet.start_table(list(zip(titles, (10, 18, 26, 20, 14, 20, 20, 16), strict=True)))
    shares = {}
    for pool in evidence.pools:
        own, total = pool["own_weight"], pool["total_weight"]
        share = sheet.reference(5, own) / sheet.reference(6, total)
        named = [pool["period"], pool["workshop"], pool["item_id"], say.term(pool["basis"]), pool["orders"]]
        shares[pool["pool_id"]] = sheet.append([*named, own, total, share])[-1]
    return shares


def write_records(sheet: Sheet, evidence: Evidence, say: Words) -> dict[RecordGroup, Cells]:
    """Gives each group's sums by the `measure` that a factor multiplies."""
    titles = say(
        "File|Sheet|Row|Date|Voucher|Order|Item|Supplier|Quantity as booked|Unit|Distance, km|Activity|Unit"
        "|Of that, green power|Net energy, GJ",
        "文件|工作表|行号|日期|凭证号|订单号|物料|供应商|记账数量|单位|运距，km|活动数据|单位|其中绿电|低位热量，GJ",
    ).split("|")
    sheet.start_table(list(zip(titles, (26, 10, 9, 13, 14, 16, 20, 12, 13, 9, 11, 13, 10, 13, 13), strict=True)))
    copied = "source_file source_sheet source_row date voucher order_id item_id supplier_id quantity unit distance_km"
    activities = {}
    for group, records in evidence.records.items():
        first_row = sheet.row
        for record in records:
            converted = _converted(sheet, record)
            net_gj = record["energy_gj"] and _scaled(sheet.reference(11, record["amount"]), record["energy_gj"])
            rest = [converted, record["amount_unit"], record["green_amount"] or None, net_gj]
            sheet.append([*(record[key] for key in copied.split()), *rest])
        amount, green, energy = (
            Formula(f"SUM({sheet.column_since(first_row, column)})", strict_sum(record[key] for record in records))
            for column, key in ((11, "amount"), (13, "green_amount"), (14, "energy_gj"))
        )
        activities[group] = {"amount": amount, "green": green, "not_green": amount - green, "energy": energy}
    return activities


def _converted(sheet: Sheet, record: Row) -> Formula | float:
    """The booked quantity times its distance, or times the ratio of its units."""
    quantity, amount = sheet.reference(8, record["quantity"]), record["amount"]
    if record["distance_km"] is not None:
        return live_or_given(quantity * sheet.reference(10, record["distance_km"]), amount)
    return _scaled(quantity, amount)


def _scaled(cell: Formula, result: float | None) -> Formula | float:
    if not cell.value or result is None:
        return live_or_given(None, result)
    ratio = constant(result / cell.value)
    return cell if ratio.text == "1" else cell * ratio
