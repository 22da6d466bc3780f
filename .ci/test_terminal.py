"""What only a person at a terminal is told."""
import os
import pty
import subprocess

import pytest
from conftest import BINARY, FIXTURES


@pytest.mark.parametrize(("feed", "verdict"), [("valid.xml", "Nothing was rejected"), ("example.xml", "Not everything was accepted")])
def test_a_report_in_a_file_is_pointed_to(feed, verdict):
    command = [BINARY, "check", FIXTURES / feed, "--lang", "en", "-o", "report.html"]
    assert subprocess.run(command, capture_output=True).stderr == b""
    screen, terminal = pty.openpty()
    subprocess.run(command, stderr=terminal)
    os.close(terminal)
    said = os.read(screen, 4096).decode()
    assert said.startswith(verdict) and "report.html" in said
