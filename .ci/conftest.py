"""What the checks against outside tools share. ONIXREG names the binary."""
import os
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

PROJECT = Path(__file__).resolve().parent.parent
FIXTURES = PROJECT / "fixtures"
# Real feeds and the acceptance cases, which are kept beside the project and not in it.
SHARED = PROJECT.parent / "shared"
BINARY = os.environ.get("ONIXREG", str(PROJECT / "target/release/onixreg"))
GROUPS = ["core", "registry", "intake", "reports", "agency", "readers", "identity", "onix", "sheets", "desk", "portal",
          "numbering", "review", "whole", "cells", "workbooks", "takeover", "unattended", "pages"]
PASSWORD = "volcán dormido al alba"
PHONE = {"width": 360, "height": 740}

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


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_for(port):
    for _ in range(600):
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.05)
    raise TimeoutError(port)


@contextmanager
def serving_portal(port):
    """Serves the registry and the agency.toml of the current folder."""
    command = [BINARY, "serve", "--portal", "--profile", "agency.toml", "--listen", f"127.0.0.1:{port}", "--max-time", "60"]
    with open("server.log", "w") as log, subprocess.Popen(command, stderr=log) as server:
        try:
            wait_for(port)
            yield f"127.0.0.1:{port}"
        finally:
            server.kill()


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--disable-gpu"])


def fill(page, answers, button):
    for name, value in answers.items():
        page.fill(f"main [name={name}]", value)
    page.get_by_role("button", name=button, exact=True).press("Enter")


@pytest.fixture(autouse=True)
def empty_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
