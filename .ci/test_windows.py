"""The build for Windows, under Wine. `.ci/run` makes it."""
import os
import re
import shutil
import subprocess
import sys
import time
import urllib.request
import zipfile
from pathlib import Path

import pytest
from conftest import BINARY, FIXTURES, GROUPS, PROJECT, SHARED, needs_shared

pytestmark = needs_shared

BUILD = PROJECT / "target/wine"
PROGRAM = BUILD / "onixreg.exe"
# Wine shows a Unix link to a file as the file itself, so no program under it can tell them apart.
UNIX_LINKS = {"unattended/a_link_in_the_inbox_is_not_followed"}
WINE = os.environ | {"WINEPREFIX": str(BUILD / "prefix"), "WINEDEBUG": "-all", "WINEDLLOVERRIDES": "mscoree,mshtml=", "LC_ALL": "C.UTF-8"}


def on_windows(path):
    return "Z:" + str(Path(path).absolute()).replace("/", "\\")


def wine(*words):
    return subprocess.run(["wine", *words], env=WINE, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", timeout=120)


def command(arguments=""):
    return f"{on_windows(PROGRAM)} {arguments}".strip()


@pytest.fixture(scope="module", autouse=True)
def wine_is_up():
    # Wine's own processes keep the pipes of whoever starts them.
    quiet = {"env": WINE, "stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    subprocess.run(["wineserver", "-p300"], **quiet)
    subprocess.run(["wine", PROGRAM, "--version"], check=True, **quiet)
    yield
    subprocess.run(["wineserver", "-k"], **quiet)


@pytest.fixture
def stand_in():
    subprocess.run(["x86_64-w64-mingw32-gcc", "-o", "other.exe", PROJECT / ".ci/windows_stand_in.c"], check=True)
    shutil.copy("other.exe", "explorer.exe")
    shutil.copy(FIXTURES / "valid.csv", "books.csv")


@pytest.fixture
def browsed(stand_in):
    """Waits for the page that the browser is asked for."""
    wine("reg", "add", r"HKCR\.html", "/ve", "/d", "htmlfile", "/f")
    for kind in ["http", "htmlfile"]:
        browser = f'{on_windows("other.exe")} browse {on_windows("page")} "%1"'
        wine("reg", "delete", rf"HKCR\{kind}\shell\open", "/f")
        wine("reg", "add", rf"HKCR\{kind}\shell\open\command", "/ve", "/d", browser, "/f")

    def wait():
        for _ in range(300):
            if Path("page").exists() and (page := Path("page").read_text().strip()):
                return page
            time.sleep(0.1)
        raise TimeoutError("no page was opened")
    return wait


# The cases of "readers" are about Unix accounts, links and modes.
@pytest.mark.parametrize("group", [group for group in GROUPS if group != "readers"])
def test_group(group):
    done = subprocess.run([sys.executable, SHARED / "acceptance/run", BUILD / "onixreg", group], capture_output=True, text=True)
    failed = set(re.findall(r"^FAIL (\S+):", done.stdout, re.M))
    assert failed <= UNIX_LINKS and done.stdout.endswith(f" passed, {len(failed)} failed\n"), done.stdout + done.stderr


def test_wildcards_pass_over_excels_own_files():
    for name in ["a.xml", "B.XML", "~$a.xml"]:
        shutil.copy(FIXTURES / "valid.xml", name)
    done = wine(PROGRAM, "check", "*.xml")
    assert (done.returncode, done.stdout.count("1 accepted")) == (0, 2), done
    assert "*.csv" in wine(PROGRAM, "check", "*.csv").stderr


def test_a_file_that_excel_holds(stand_in):
    Path("report.csv").write_text("the last report")
    done = wine("./other.exe", "hold", "report.csv", command("import books.csv --report report.csv"))
    assert done.returncode == 2 and "report.csv is open in another program" in done.stderr, done
    assert Path("report.csv").read_text() == "the last report" and not Path("registry.sqlite").exists()
    assert wine("./other.exe", "hold", "books.csv", command("check books.csv")).returncode == 0
    assert "books.csv is open in another program" in wine("./other.exe", "lock", "books.csv", command("check books.csv")).stderr


def test_a_dropped_file_opens_its_report(browsed):
    assert wine("./explorer.exe", "run", command(on_windows("books.csv"))).returncode == 0
    report = wine("winepath", "--unix", browsed()).stdout.strip()
    assert "Crónica del volcán dormido" in Path(report).read_text("utf-8")


def test_in_a_terminal_nothing_opens(stand_in):
    for arguments in ["", on_windows("books.csv")]:
        done = wine("./other.exe", "run", command(arguments))
        assert done.returncode == 2 and "Usage" in done.stdout + done.stderr, done


def test_a_double_click_opens_the_checking_page(browsed):
    with subprocess.Popen(["wine", "./explorer.exe", "run", command()], env=WINE, stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL):
        try:
            page = urllib.request.build_opener(urllib.request.ProxyHandler({})).open(browsed()).read()
        finally:
            wine("taskkill", "/f", "/im", "onixreg.exe")
    assert b"Drop your file" in page


def test_the_release_archives():
    subprocess.run([sys.executable, PROJECT / "tools/release.py", "--linux", BINARY, "--windows", PROGRAM, "--into", "."], check=True)
    assert subprocess.run(["sha256sum", "--check", "SHA256SUMS"], capture_output=True, text=True).stdout.count(": OK") == 2
    with zipfile.ZipFile(next(Path().glob("*.zip"))) as archive:
        assert {"onixreg.exe", "editoriales.md"} <= {Path(name).name for name in archive.namelist()}
