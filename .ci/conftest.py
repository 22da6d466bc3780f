"""What the checks against outside tools share. ONIXREG names the binary."""
import os
import subprocess
from pathlib import Path

import pytest

PROJECT = Path(__file__).resolve().parent.parent
FIXTURES = PROJECT / "fixtures"
# Real feeds and the acceptance cases, which are kept beside the project and not in it.
SHARED = PROJECT.parent / "shared"
BINARY = os.environ.get("ONIXREG", str(PROJECT / "target/release/onixreg"))
GROUPS = ["core", "registry", "intake", "reports", "agency", "readers", "identity", "onix", "sheets", "desk", "portal",
          "numbering", "review", "whole", "cells", "workbooks", "takeover", "unattended"]

needs_shared = pytest.mark.skipif(not SHARED.is_dir() and not os.environ.get("CI"), reason="there is no ../shared")


def onixreg(*args: object, statuses: tuple[int, ...] = (0,)) -> str:
    done = subprocess.run([BINARY, *map(str, args), "--lang", "en"], capture_output=True, encoding="utf-8", timeout=120)
    assert done.returncode in statuses, done.stderr or done.stdout
    return done.stdout


def numbered_isbn(number: int) -> str:
    stem = f"97884{number:07}"
    return stem + str(-sum(int(digit) * (3 if at % 2 else 1) for at, digit in enumerate(stem)) % 10)


def sheet_of(count: int) -> str:
    """A CSV file of so many faultless books."""
    headings, row = (FIXTURES / "valid.csv").read_text("utf-8").splitlines(keepends=True)
    return headings + "".join(row.replace("9789996155017", isbn).replace("dormido", isbn) for isbn in map(numbered_isbn, range(count)))


@pytest.fixture(autouse=True)
def empty_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
