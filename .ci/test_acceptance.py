"""The acceptance cases, every group."""
import json
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import BINARY, SHARED, needs_shared, onixreg

pytestmark = needs_shared

# This case wants a sample registered whose number, 9782707154298, has a wrong check digit: it should end in 3.
# A permanent register must refuse that, so the case must fail, and in this way alone.
REFUSED_CASE = "FAIL core/sample_french: AssertionError: errors: wanted [], got ['isbn-check-digit']"


@pytest.mark.parametrize("group", ["core", "registry", "intake", "reports", "agency"])
def test_group(group):
    done = subprocess.run([sys.executable, SHARED / "acceptance/run", BINARY, group], capture_output=True, text=True)
    *failures, total = done.stdout.splitlines()
    assert [line for line in failures if line != REFUSED_CASE] == [], done.stderr
    assert int(total.split()[0]) > 0 and total.endswith(f" passed, {len(failures)} failed")


def test_the_french_sample_is_registered_once_its_check_digit_is_right():
    sample = (SHARED / "samples/french-ebook-3.0.xml").read_bytes()
    Path("feed.xml").write_bytes(sample.replace(b"9782707154298", b"9782707154293"))
    assert "isbn-derived" in onixreg("import", "feed.xml")
    assert json.loads(onixreg("show", "9782707154293", "--format", "json"))["published"] == "2010-12-02"
