"""Runs the benchmarks and prints a Markdown table: `python -m tests.benchmarks [NAME ...] [--lines N]`."""

import argparse
import shutil
import tempfile
from dataclasses import replace
from pathlib import Path

from tests.benchmarks.generator import Group, Size
from tests.benchmarks.timing import boilerprint, median, python

ROUNDS = 5
_LOAD = "import duckdb, sys; duckdb.connect(sys.argv[1]).execute('CREATE TABLE t AS FROM read_csv(?)', sys.argv[2:]).close()"
_CALAMINE = (
    "import python_calamine as c, sys; c.CalamineWorkbook.from_path(sys.argv[1]).get_sheet_by_index(0).to_python()"
)


def show(work, measured, against="", baseline=None, spread=""):
    ratio = f"{measured.seconds / baseline.seconds:.2f}" if baseline else ""
    print(f"| {work} | {measured} | {against}{f': {baseline}' if baseline else ''} | {ratio}{spread} |", flush=True)


def fresh_refresh(folder, size, settings=""):
    root = Group(size).write(folder / "variation")
    (root / "boilerprint.toml").write_text(settings)
    measured = boilerprint("refresh", root)
    shutil.rmtree(root)
    return measured


def refresh_round(folder, size):
    """For each kind of refresh, its measure and that of what it is held against."""
    group = Group(size)
    root = group.write(folder / "group")
    load = python("-c", _LOAD, root / "load.duckdb", root / "inputs" / "ledger" / "history.csv")
    full, unchanged = boilerprint("refresh", root), boilerprint("refresh", root)
    group.add_month(root)
    month = boilerprint("refresh", root)
    group.add_month(root, to_every_order=True)
    scattered = boilerprint("refresh", root)
    shutil.rmtree(root)
    return {
        (f"full refresh, {size.lines:,} lines", "DuckDB loading the CSV"): (full, load),
        ("one month added", "the full refresh"): (month, full),
        ("that month booked to every order", "the full refresh"): (scattered, full),
        ("nothing changed", "the full refresh"): (unchanged, full),
    }


def refresh(folder, size):
    """A shared machine's speed drifts, so each row is the round with the median ratio."""
    rounds = [refresh_round(folder, size) for _ in range(ROUNDS)]
    for work, against in rounds[0]:
        pairs = sorted((each[work, against] for each in rounds), key=lambda pair: pair[0].seconds / pair[1].seconds)
        lowest, highest = (measured.seconds / baseline.seconds for measured, baseline in (pairs[0], pairs[-1]))
        measured, baseline = pairs[ROUNDS // 2]
        show(work, measured, against, baseline, f" ({lowest:.2f} to {highest:.2f})")


def growth(folder, size):
    full = fresh_refresh(folder, size)
    show("10 times the lines", full, "a tenth", fresh_refresh(folder, replace(size, lines=size.lines // 10)))
    fewer = replace(size, orders=size.orders // 10)
    show("10 times the orders", full, "a tenth", fresh_refresh(folder, fewer))


def hard(folder, size):
    show("all 3,000 items also shared", fresh_refresh(folder, replace(size, shared_items=size.items)))
    show("every model uses every item", fresh_refresh(folder, replace(size, items_per_model=size.items)))
    for limit in ("1GB", "250MB"):
        show(f"memory_limit {limit}", fresh_refresh(folder, size, f'[resources]\nmemory_limit = "{limit}"'))


def monte_carlo(folder, size):
    from tests.benchmarks import brightway

    results, ours, theirs, difference = brightway.compare(Group(size).write(folder / "simulated"))
    work = f"{brightway.DRAWS:,} draws for {results:,} results"
    against = f"Brightway, scaled from {brightway.BRIGHTWAY_DRAWS} draws: {theirs:.0f} s"
    print(f"| {work} | {ours:.2f} s | {against} | {theirs / ours:.0f} times faster |")
    print(f"| E1 from the same inventory | | Brightway | differs by {difference:.0e} at most |")
    if difference > 1e-6:
        raise SystemExit("Brightway gives other point results")


def xlsx(folder, size):
    size = Size(lines=size.lines // 20, orders=500, models=100)
    group = Group(size)
    root = group.write(folder / "xlsx", with_ledger=False)
    book = root / "inputs" / "ledger" / "history.xlsx"
    group.ledger(size.lines).write_excel(book)
    tiny = Group(Size(lines=100, orders=2, models=1, items=50, items_per_model=10)).write(folder / "tiny")
    start_up, whole = boilerprint("refresh", tiny), boilerprint("refresh", root)
    work = f"{size.lines:,} rows of xlsx, less {start_up.seconds:.1f} s of start-up"
    show(work, replace(whole, seconds=whole.seconds - start_up.seconds), "calamine", python("-c", _CALAMINE, book))


def start_up(folder, size):
    boilerprint("demo", folder / "demo")
    duckdb = median(lambda: python("-c", "import duckdb"), 9)
    show("`--help`", median(lambda: boilerprint("--help"), 9), "`import duckdb`", duckdb)
    query = ("sql", folder / "demo", "FROM footprints")
    show("`sql` on the demo", median(lambda: boilerprint(*query), 9), "`import duckdb`", duckdb)


def main():
    benchmarks = {run.__name__: run for run in (refresh, growth, hard, monte_carlo, xlsx, start_up)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(benchmarks))
    parser.add_argument("--lines", type=int, default=Size.lines)
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(benchmarks):
        parser.error(f"no such benchmark: {', '.join(unknown)}")
    print("| Work | Measured | Against | Ratio |\n|---|---|---|---|")
    for name in arguments.names or benchmarks:
        with tempfile.TemporaryDirectory() as folder:
            benchmarks[name](Path(folder), Size(lines=arguments.lines))


if __name__ == "__main__":
    main()
