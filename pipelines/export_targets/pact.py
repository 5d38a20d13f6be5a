"""Each cradle-to-gate footprint as a PACT 3 record, in `output/exports/pact/`."""

from pipelines.settings import Settings
from pipelines.settings.company import Company
from pipelines.settings.pact import Pact
from warehouse.errors import BoilerprintError
from warehouse.pact import Issuer, write_records
from warehouse.query import open_release
from warehouse.terminal import PROBLEMS_SHOWN, console, plain
from warehouse.words import Words
from warehouse.workspace import Workspace


def export(workspace: Workspace, settings: Settings, say: Words) -> None:
    company, pact = settings.section(Company), settings.section(Pact)
    name = say(company.name_en or company.name, company.name or company.name_en)
    issuer = Issuer(name, company.urn, pact.fossil_carbon_percent, pact.fossil_carbon_percent_by_model)
    folder, screen = workspace.exports / "pact", console()
    with open_release(workspace) as release:
        written, withheld = write_records(release, issuer, folder, say)
    for line in withheld[:PROBLEMS_SHOWN]:
        screen.print(plain(line, "yellow"))
    if withheld:
        listed = folder / "not-exported.txt"
        screen.print(
            plain(say(f"Not exported: {len(withheld):,}; see {listed}", f"未导出 {len(withheld):,} 项，见 {listed}"))
        )
    if not written:
        raise BoilerprintError("No footprint could be exported.", "没有可导出的碳足迹。")
    screen.print(plain(say(f"PACT records: {written:,}, in {folder}", f"已导出 {written:,} 条 PACT 记录：{folder}")))
