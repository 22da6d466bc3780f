"""One registry, and several accounts of the operating system. Only root can become them."""
import contextlib
import os
import shutil
import sqlite3
import subprocess
import tempfile
from pathlib import Path

import pytest
from conftest import BINARY, FIXTURES, sheet_of

pytestmark = pytest.mark.skipif(os.geteuid() != 0 and not os.environ.get("CI"), reason="it takes root to change account")

OWNER, COLLEAGUE, STRANGER, STAFF = 61001, 61002, 61003, 61000


@pytest.fixture(autouse=True)
def office(empty_folder, monkeypatch):
    with tempfile.TemporaryDirectory() as folder:
        monkeypatch.chdir(folder)
        os.chmod(folder, 0o777)
        for file in (BINARY, FIXTURES / "valid.xml"):
            shutil.copy(file, ".")
        Path("books.csv").write_text(sheet_of(2000), "utf-8")
        assert run(OWNER, "import", "books.csv").returncode == 0
        os.chown("registry.sqlite", OWNER, STAFF)
        os.chmod("registry.sqlite", 0o664)
        yield


def start(account, *args):
    return subprocess.Popen(["./onixreg", *args, "--lang", "en"], user=account, group=account, extra_groups=[] if account == STRANGER else [STAFF],
                            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def run(account, *args):
    process = start(account, *args)
    out, err = process.communicate(timeout=60)
    return subprocess.CompletedProcess(args, process.returncode, out, err)


def side_files():
    return sorted(path.name for path in Path().glob("registry.sqlite-*"))


def held_import(account, *first):
    """An import that has begun its transaction, and waits for the rest of its feed."""
    process = start(account, "import", *first, "-")
    process.stdin.write((FIXTURES / "valid.xml").read_text("utf-8").replace("</ONIXMessage>", " " * 1_000_000))
    process.stdin.flush()
    return process


@pytest.mark.parametrize("reader", [COLLEAGUE, STRANGER])
def test_a_reader_that_is_killed_leaves_nothing_in_the_importers_way(reader):
    export = start(reader, "export")
    export.stdout.readline()
    assert side_files() == []
    export.kill()
    export.communicate()
    assert run(OWNER, "import", "valid.xml").returncode == 0


@pytest.mark.parametrize("reader", [COLLEAGUE, STRANGER])
def test_an_export_that_begins_during_an_import_is_whole(reader):
    importing = held_import(OWNER)
    export = start(reader, "export")
    first = export.stdout.readline()
    importing.communicate("</ONIXMessage>")
    assert run(OWNER, "retire", "9788400019990", "--reason", "misprinted").returncode == 0
    rows = [first, *export.stdout]
    assert (export.wait(), len(rows), any("retired" in row for row in rows)) == (0, 2000, False)
    assert len(run(reader, "export").stdout.splitlines()) == 2001


def test_the_importer_clears_idle_side_files_of_another_account():
    for name in ("registry.sqlite-wal", "registry.sqlite-shm"):
        Path(name).touch(0o644)
        os.chown(name, COLLEAGUE, COLLEAGUE)
    done = run(OWNER, "import", "valid.xml")
    assert (done.returncode, side_files()) == (0, []), done.stderr


def test_the_importer_waits_for_a_colleague_whose_side_files_it_may_not_write():
    colleague = held_import(COLLEAGUE)
    owner = start(OWNER, "retire", "9789996155017", "--reason", "misprinted")
    assert "waiting" in owner.stderr.readline()
    colleague.communicate("</ONIXMessage>")
    assert (colleague.returncode, owner.wait()) == (0, 0), owner.stderr.read()


def test_work_in_the_log_of_a_killed_colleague_is_kept_and_the_advice_works():
    colleague = held_import(COLLEAGUE, "valid.xml")
    colleague.kill()
    colleague.communicate()
    refused = run(OWNER, "publisher", "add", "Izote")
    assert refused.returncode == 2 and "registry.sqlite-wal belongs to another account" in refused.stderr, refused.stderr
    assert run(COLLEAGUE, "import", "valid.xml").returncode == 0
    assert run(OWNER, "publisher", "add", "Izote").returncode == 0
    assert len(run(STRANGER, "export").stdout.splitlines()) == 2001


@pytest.mark.parametrize("journal", ["delete", "wal"])
def test_a_backup_of_format_1_is_read_where_nothing_can_be_written(journal):
    Path("shelf").mkdir(0o755)
    with contextlib.closing(sqlite3.connect("shelf/old.sqlite")) as old:
        old.executescript((FIXTURES / "format-1/registry.sql").read_text("utf-8"))
    with contextlib.closing(sqlite3.connect("shelf/old.sqlite")) as old:
        old.execute(f"PRAGMA journal_mode = {journal}")
    os.chown("shelf/old.sqlite", OWNER, STAFF)
    for account in (OWNER, STRANGER):
        for command in (["show", "9789996155017"], ["search", "volcan"], ["export"], ["verify"], ["directory"]):
            done = run(account, *command, "--registry", "shelf/old.sqlite")
            assert done.returncode == 0 and done.stdout, done.stderr
