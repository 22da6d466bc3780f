"""The acceptance cases of every group that is done."""
import subprocess
import sys

import pytest
from conftest import BINARY, GROUPS, SHARED, needs_shared

pytestmark = needs_shared


@pytest.mark.parametrize("group", GROUPS)
def test_group(group):
    done = subprocess.run([sys.executable, SHARED / "acceptance/run", BINARY, group], capture_output=True, text=True)
    assert done.returncode == 0 and done.stdout.endswith(" passed, 0 failed\n"), done.stdout + done.stderr
