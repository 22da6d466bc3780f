"""Under the operating system's caps: hostile files are refused quickly, and a full disk loses nothing."""
import gzip
import resource
import signal
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from conftest import BINARY, FIXTURES, PROJECT, onixreg, sheet_of

MIB = 1 << 20
VALID = (FIXTURES / "valid.xml").read_bytes()
HEADINGS = (FIXTURES / "valid.csv").read_bytes()


def in_title(text):
    return VALID.replace(b"dormido", text)


def workbook(cells, strings=b""):
    with zipfile.ZipFile(FIXTURES / "spanish-excel.xlsx") as source, zipfile.ZipFile("book", "w", zipfile.ZIP_DEFLATED) as book:
        for name in source.namelist():
            part = source.read(name)
            if name.endswith("sheet2.xml"):
                part = part.replace(b"</sheetData>", cells + b"</sheetData>")
            book.writestr(name, part.replace(b"<si>", strings + b"<si>", 1))
    return Path("book").read_bytes()


HOSTILE = {
    "huge record": lambda: in_title(b"x" * (300 * MIB)),
    "deep nesting": lambda: in_title(b"<p>" * 3_000_000),
    "many elements": lambda: VALID.replace(b"<Language>", b"<Measure/>" * 1_000_000 + b"<Language>"),
    "entity expansion": lambda: in_title(b"&e9;").replace(b"<ONIXMessage", b"<!DOCTYPE x [<!ENTITY e0 'ha'>" + b"".join(
        b"<!ENTITY e%d '%s'>" % (n, b"&e%d;" % (n - 1) * 10) for n in range(1, 10)) + b"]><ONIXMessage"),
    "gzip bomb": lambda: gzip.compress(VALID[:-40]) + gzip.compress(b" " * (16 * MIB)) * 500,
    "gzip bomb of a sheet": lambda: gzip.compress(HEADINGS) + gzip.compress(b"\n" * (16 * MIB)) * 500,
    "too many rows": lambda: HEADINGS + b"\n" * 2_000_000 + b"x",
    "too many columns": lambda: HEADINGS + b"x," * 20_000,
    "workbook bomb": lambda: workbook(b" " * (400 * MIB)),
}


def capped(limit, value):
    def apply():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(limit, (value, value))
        resource.setrlimit(resource.RLIMIT_CPU, (10, 10))
    return apply


@pytest.mark.parametrize("name", HOSTILE)
def test_refused_within_200_mib_and_10_seconds_of_processor(name):
    Path("hostile").write_bytes(HOSTILE[name]())
    done = subprocess.run([BINARY, "check", "hostile"], capture_output=True, text=True, preexec_fn=capped(resource.RLIMIT_DATA, 200 * MIB))
    Path("hostile").unlink()
    assert done.returncode == 1 and "-limit]" in done.stdout, done.stderr or done.stdout


@pytest.mark.parametrize("room", [100_000, 400_000, 1_500_000])
def test_a_feed_that_does_not_fit_on_disk_is_wholly_out(room):
    onixreg("import", FIXTURES / "valid.xml")
    Path("feed.csv").write_text(sheet_of(5000), "utf-8")
    done = subprocess.run([BINARY, "import", "feed.csv"], capture_output=True, text=True, preexec_fn=capped(resource.RLIMIT_FSIZE, room))
    assert (done.returncode, done.stdout) == (2, "") and done.stderr
    onixreg("verify")
    assert len(onixreg("export").splitlines()) == 1
    assert "5,000 registered" in onixreg("import", "feed.csv")


def test_a_short_soak_of_kills_and_failed_writes():
    done = subprocess.run([sys.executable, PROJECT / "tools/soak.py", BINARY, "120"], capture_output=True, text=True)
    assert done.returncode == 0 and done.stdout.count("killed") >= 8, done.stdout + done.stderr
