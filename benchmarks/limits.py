"""How soon input past the limits is refused, and how soon Ctrl-C ends a solve."""

import random
import signal
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

import xlsxwriter

QUALPLAN = [sys.executable, "-m", "qualplan"]
HARD = """
policy: {effort: 3000000}
attributes: {a: number, b: number, c: number, d: number}
groupings: {g: {within: {a: 20, b: 20, c: 20, d: 20}}}
tests: {T: {groupings: [g], conditions: [{name: c, standard: 100 h}], sample: {lots: 1, per_lot: 5}}}
tables: [{file: hard.csv}]
"""


def write_huge_workbook(path: Path) -> None:
    small = path.with_name("small.xlsx")
    with xlsxwriter.Workbook(small) as book:
        book.add_worksheet().write(0, 0, "id")
    with zipfile.ZipFile(small) as source, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
        for name in source.namelist():
            before, end_of_cells, after = source.read(name).partition(b"</sheetData>")
            with target.open(name, "w") as part:
                part.write(before)
                for _ in range(401 if end_of_cells else 0):
                    part.write((b"<row>" + b"<c><v>1</v></c>" * 100 + b"</row>") * 1000)
                part.write(end_of_cells + after)


def refusal(project: Path, text: str) -> float:
    project.write_text(text)
    began = time.perf_counter()
    done = subprocess.run([*QUALPLAN, "check", str(project)], capture_output=True, text=True)
    assert "limit" in done.stderr, done.stderr
    return time.perf_counter() - began


def interruption(folder: Path) -> float:
    chance = random.Random(1)
    rows = [",".join([f"P{number}", *(str(chance.randint(0, 100)) for _ in range(4))]) for number in range(1500)]
    (folder / "hard.csv").write_text("\n".join(["id,a,b,c,d", *rows]))
    (folder / "hard.yaml").write_text(HARD)
    process = subprocess.Popen([*QUALPLAN, "plan", "hard.yaml", "--format", "json"], cwd=folder)
    time.sleep(10)
    began = time.perf_counter()
    process.send_signal(signal.SIGINT)
    assert process.wait() == 130
    return time.perf_counter() - began


def main() -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job hands down an ignored Ctrl-C
    with tempfile.TemporaryDirectory() as work:
        folder = Path(work)
        (folder / "huge.csv").write_text(("P" + ",1" * 39 + "\n") * 1_000_001)
        write_huge_workbook(folder / "huge.xlsx")
        project = folder / "project.yaml"
        timings = {
            "Refuse 40 million cells as CSV": refusal(project, "tables: [{file: huge.csv}]"),
            "Refuse them as xlsx": refusal(project, "tables: [{file: huge.xlsx}]"),
            "Refuse 20 million empty list items": refusal(project, "rules:\n" + "-\n" * 20_000_000),
            "End a solve on Ctrl-C": interruption(folder),
        }
    for title, seconds in timings.items():
        print(f"| {title} | {seconds:.2f} s |")


if __name__ == "__main__":
    main()
