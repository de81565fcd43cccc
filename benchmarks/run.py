"""Times whole processes as ratios to a floor, and compares each plan with two baselines. Linux only.

run.py [--inputs FOLDER] [--quick] [SECTION ...]
"""

import argparse
import compileall
import importlib.util
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from portfolios import SHAPES, write_family

FLOOR = ["-c", "import scipy.optimize, yaml; from pydantic import BaseModel"]
CALC = ["calc", "af", "arrhenius", "--set", "ea=0.7eV", "--use", "temperature=55C", "--test", "temperature=125C"]


def measure(arguments: list[str]) -> tuple[float, float]:
    """Seconds, and the peak memory in MB."""
    with tempfile.TemporaryFile() as output:
        began = time.perf_counter()
        process = subprocess.Popen([sys.executable, *arguments], stdout=output, stderr=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - began, os.waitstatus_to_exitcode(status)
        if process.returncode not in ((0, 1) if "report" in arguments else (0,)):  # 1: some product is not qualified
            output.seek(0)
            sys.exit(f"{' '.join(arguments)} failed:\n{output.read().decode()[-2000:]}")
    return seconds, usage.ru_maxrss / 1024


class Bench:
    def __init__(self, inputs: Path, work: Path, sizes: list[int]) -> None:
        self.inputs, self.work, self.sizes = inputs, work, sizes
        package = importlib.util.find_spec("qualplan")
        assert package and package.origin, "install qualplan first"
        compileall.compile_dir(Path(package.origin).parent, quiet=1)  # as an install does
        self.floor = statistics.median(measure(FLOOR)[0] for _ in range(7))

    def row(self, title: str, *arguments: object, target: int | None = None, repeats: int = 1) -> str:
        # A machine's speed drifts, so each timing is set against a floor taken just before it.
        pairs = [(measure(FLOOR)[0], *measure(["-m", "qualplan", *map(str, arguments)])) for _ in range(repeats)]
        ratio = statistics.median(seconds / floor for floor, seconds, _ in pairs)
        seconds, peak = statistics.median(pair[1] for pair in pairs), max(pair[2] for pair in pairs)
        verdict = "" if target is None else f"{target} ×, {'met' if ratio <= target else 'MISSED'}"
        return f"| {title} | {seconds:.2f} s | {ratio:.1f} × | {peak:.0f} MB | {verdict} |"

    def plan(self, title: str, project: Path, formats: str, target: int | None = None, repeats: int = 1) -> str:
        arguments = ("plan", project, "-o", self.work / "out", "--format", formats)
        return self.row(title, *arguments, target=target, repeats=repeats)

    @property
    def catalogue(self) -> Path:
        return self.inputs / "cases" / "catalogue" / "stm32.yaml"

    def portfolio(self, size: int) -> Path:
        folder = self.work / f"portfolio-{size}"
        if not folder.exists():
            measure([str(self.inputs / "tools" / "portfolio.py"), str(size), "1", str(folder)])
        return folder / "project.yaml"

    def targets(self) -> Iterator[str]:
        yield self.row("`--help`", "--help", target=1, repeats=5)
        yield self.row("`calc af`", *CALC, target=1, repeats=5)
        yield self.plan("Catalogue to JSON", self.catalogue, "json", 4, repeats=3)
        yield self.plan("Catalogue to JSON and PDF", self.catalogue, "json,pdf", 15, repeats=3)
        for size in self.sizes:
            yield self.plan(f"{size:,} products to JSON", self.portfolio(size), "json", size // 500)

    def with_results(self, size: int) -> Path:
        folder = self.portfolio(size).parent
        measure([str(self.inputs / "tools" / "results.py"), str(folder), "1"])
        return folder / "with-results.yaml"

    def history(self) -> Iterator[str]:
        out = self.work / "out"
        for size in self.sizes:
            project, title = self.with_results(size), f"{size:,} products with results"
            repeats = 3 if size == 10_000 else 1
            yield self.plan(f"{title}, `plan`", project, "json", size // 1000, repeats)
            report = ("report", project, "-o", out, "--format", "json")
            yield self.row(f"{title}, `report`", *report, target=10 if size == 10_000 else None, repeats=repeats)
            yield self.row(f"{title}, `verify`", "verify", out / "plan.json")
            if size == 10_000:
                yield self.row(
                    f"{title}, `diff`", "diff", self.portfolio(size), project, "--json", target=20, repeats=3
                )
                yield self.row(f"{title}, `diff` with itself", "diff", project, project, "--json", repeats=3)

    def scaling(self) -> Iterator[str]:
        for size in self.sizes:
            project = self.portfolio(size)
            yield self.plan(f"{size:,} products to JSON and HTML", project, "json,html")
            yield self.row(f"{size:,} products, `verify`", "verify", self.work / "out" / "plan.json")
            yield self.plan(f"{size:,} products to the workbook", project, "xlsx")
            yield self.row(f"{size:,} products, `review`", "review", project)

    def families(self) -> Iterator[str]:
        for shape in SHAPES:
            for size in (5_000, 20_000):
                yield self.plan(f"One family of {size:,}, {shape}", write_family(shape, size, self.work / "f"), "json")

    def baselines(self) -> Iterator[str]:
        from baselines import baselines  # late: a child's peak memory starts at this process's

        yield "\n| Runs / vehicles | qualplan | Greedy cover | Every product tested |\n|---|---|---|---|"
        projects = {"Catalogue": self.catalogue, **{f"{size:,} products": self.portfolio(size) for size in self.sizes}}
        for title, project in projects.items():
            yield f"| {title} | {' | '.join(baselines(project))} |"


def main() -> None:
    sections = ["targets", "history", "scaling", "families", "baselines"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(sections)}")
    parser.add_argument("--inputs", type=Path, default=Path(__file__).resolve().parents[2] / "shared")
    parser.add_argument("--quick", action="store_true", help="leave out 100,000 products")
    options = parser.parse_args()
    if unknown := set(options.sections) - set(sections):
        parser.error(f"there is no section {min(unknown)}")
    if not (options.inputs / "tools" / "portfolio.py").is_file():
        print(f"No catalogue or portfolio generator in {options.inputs}: only the families are timed. See --inputs.")
        options.sections = ["families"]
    with tempfile.TemporaryDirectory() as work:
        bench = Bench(options.inputs, Path(work), [10_000] if options.quick else [10_000, 100_000])
        print(f"Floor {bench.floor:.2f} s; {os.cpu_count()} cores; Python {sys.version.split()[0]}\n")
        print("| Work | Time | Ratio | Memory | Target |\n|---|---|---|---|---|")
        for section in sections:
            for line in getattr(bench, section)() if section in (options.sections or sections) else ():
                print(line, flush=True)


if __name__ == "__main__":
    main()
