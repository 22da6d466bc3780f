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

needs_shared = pytest.mark.skipif(not SHARED.is_dir() and not os.environ.get("CI"), reason="there is no ../shared")


def onixreg(*args: object, statuses: tuple[int, ...] = (0,)) -> str:
    done = subprocess.run([BINARY, *map(str, args), "--lang", "en"], capture_output=True, encoding="utf-8", timeout=120)
    assert done.returncode in statuses, done.stderr or done.stdout
    return done.stdout


@pytest.fixture(autouse=True)
def empty_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
