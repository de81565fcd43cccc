import pytest


@pytest.fixture
def analyze(cli, tmp_path):
    """Runs a command on a table whose rows are separated by semicolons or given as a list."""

    def run(command, rows, flags=""):
        lines = rows.split(";") if isinstance(rows, str) else rows
        (tmp_path / "data.csv").write_text("\n".join(lines), encoding="utf-8")
        return cli("analyze", command, tmp_path / "data.csv", "--json", *flags.split())

    return run
