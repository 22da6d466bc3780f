"""Installs the Debian package on this machine, follows the server's guide, and purges it.

systemd is not running, so the units are verified and their commands are run as their user, without their sandbox.
"""
import email
import json
import os
import re
import shlex
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.handlers import Mailbox
from aiosmtpd.smtp import AuthResult
from conftest import BINARY, FIXTURES, PROJECT

UNITS = Path("/usr/lib/systemd/system")
DATA = [Path("/var/lib/onixreg"), Path("/var/backups/onixreg"), Path("/srv/onixreg"), Path("/etc/onixreg")]
SSHD_SETTINGS = Path("/etc/ssh/sshd_config.d/onixreg.conf")
# These need the internet or a running systemd. test_portal.py runs nginx with the package's configuration.
NOT_RUN = ("apt ", "certbot ", "sed ", "systemctl reload nginx")

pytestmark = pytest.mark.skipif(os.geteuid() != 0 and not os.environ.get("CI"), reason="installing a package takes root")


def run(command: str) -> str:
    done = subprocess.run(command, shell=True, capture_output=True, text=True, timeout=120, env={**os.environ, "no_proxy": "*"})
    assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def wait_until(is_so: Callable[[], object]) -> None:
    deadline = time.monotonic() + 60
    while not is_so():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def blocks(guide: str, kind: str) -> str:
    return "".join(re.findall(rf"```{kind}\n(.*?)```", (PROJECT / "docs" / guide).read_text("utf-8"), re.DOTALL))


def start(unit: str) -> subprocess.Popen[bytes]:
    settings = dict(re.findall(r"^(\w+)=(.*)$", (UNITS / f"{unit}.service").read_text(), re.MULTILINE))
    script = f"set -a; {settings['Environment']}; . {settings['EnvironmentFile']}; exec {settings['ExecStart']}"
    return subprocess.Popen(
        ["/bin/sh", "-c", script], user=settings["User"], group=settings["Group"], extra_groups=[], umask=int(settings["UMask"], 8), cwd="/", env={}
    )


@pytest.fixture
def installed(monkeypatch: pytest.MonkeyPatch) -> Iterator[None]:
    monkeypatch.setenv("PATH", f"{os.environ['PATH']}:{PROJECT}/target/tools/bin")
    if any(path.exists() for path in [*DATA, SSHD_SETTINGS]) or subprocess.run(["id", "isbn1"], capture_output=True).returncode == 0:
        pytest.fail("this machine has an installation of onixreg, which the test would remove")
    run(shlex.join([sys.executable, str(PROJECT / "packaging/build.py"), "--program", BINARY, "--into", ".", "--fast"]))
    try:
        run("dpkg --install onixreg_*.deb")
        yield
    finally:
        run("dpkg --purge onixreg; userdel isbn1; userdel onixreg; groupdel onixreg-sftp; true")
        SSHD_SETTINGS.unlink(missing_ok=True)
        for folder in DATA:
            shutil.rmtree(folder, ignore_errors=True)


class Server:
    """Types the guide's commands, and stands in for the editor, systemd and the publisher."""

    def __init__(self, stack: ExitStack) -> None:
        self.stack = stack
        self.running: dict[str, subprocess.Popen[bytes]] = {}
        self.portal, self.ssh_port, mail_port = f"127.0.0.1:{free_port()}", free_port(), free_port()
        mail = Controller(
            Mailbox(Path("mail").resolve()),
            hostname="127.0.0.1",
            port=mail_port,
            auth_require_tls=False,
            authenticator=lambda *asked: AuthResult(success=tuple(asked[-1]) == (b"isbn", b"secret"), handled=False),
        )
        mail.start()
        stack.callback(mail.stop)
        run("ssh-keygen -q -t ed25519 -N '' -f key")
        self.edits = {
            "/etc/onixreg/agency.toml": blocks("server.md", "toml").replace("mail.example?tls=required", f"127.0.0.1:{mail_port}"),
            "/etc/onixreg/mail-password": "secret\n",
            "/etc/onixreg/keys/isbn1": Path("key.pub").read_text(),
        }
        run(f"sed -i 's/127.0.0.1:8080/{self.portal}/; s/--settle 60/--settle 1/' /etc/default/onixreg")

    def keep(self, name: str, process: subprocess.Popen[bytes]) -> None:
        self.running[name] = self.stack.enter_context(process)
        self.stack.callback(process.kill)

    def type(self, line: str) -> str:
        match line.split():
            case ["editor", path]:
                Path(path).write_text(self.edits[path])
            case ["systemctl", "reload", "ssh"]:
                Path("/run/sshd").mkdir(exist_ok=True)
                self.keep("ssh", subprocess.Popen(["/usr/sbin/sshd", "-De", f"-oListenAddress=127.0.0.1:{self.ssh_port}", "-oPidFile=none"]))
            case ["systemctl", "start", "onixreg-backup"]:
                assert start("onixreg-backup").wait() == 0
            case ["systemctl", "enable", "--now", *units] | ["systemctl", "start", *units]:
                for unit in units:
                    if not unit.endswith(".timer"):
                        self.keep(unit, start(unit))
            case ["systemctl", "stop", *units]:
                for unit in units:
                    self.running[unit].terminate()
                    self.running[unit].wait()
            case _:
                return run(line.replace("127.0.0.1:8080", self.portal))
        return ""

    def submit_a_book(self) -> None:
        token = run("onixreg-admin token issue maquilishuat").strip()
        run(f"curl --fail -H 'Authorization: Bearer {token}' --data-binary @{FIXTURES}/valid.csv http://{self.portal}/api/submissions")

    def sftp(self, commands: str) -> bool:
        options = ["-Fnone", "-ikey", "-oStrictHostKeyChecking=no", "-oUserKnownHostsFile=hosts", "-oConnectionAttempts=10", f"-P{self.ssh_port}"]
        return subprocess.run(["sftp", "-b-", *options, "isbn1@127.0.0.1"], input=commands, text=True).returncode == 0


def test_both_guides_have_the_same_commands() -> None:
    english, spanish = (re.sub(r'--reason ".*?"', "", blocks(guide, "(?:sh|toml|console)")) for guide in ["server.md", "servidor.md"])
    assert english == spanish


@pytest.mark.usefixtures("installed")
def test_the_guide_leads_from_the_package_to_a_book_and_a_restore() -> None:
    listed = run("dpkg --listfiles onixreg")
    assert all(name in listed for name in ["man1/onixreg-mail-send.1.gz", "completions/onixreg", "/_onixreg", "onixreg.fish"])
    assert run(f"systemd-analyze verify --man=no {UNITS}/onixreg-* 2>&1") == ""
    for service in UNITS.glob("onixreg-*.service"):
        run(f"systemd-analyze security --offline=yes --threshold=20 {service}")

    with ExitStack() as stack:
        server = Server(stack)
        said = ""
        for line in blocks("server.md", "sh").splitlines():
            if line == "onixreg-admin submission list":
                server.submit_a_book()
            if not line.startswith(NOT_RUN):
                said += server.type(line)
        assert "still taken: numbers, 1;" in said
        assert json.loads(server.type("curl --fail --retry 5 --retry-connrefused http://127.0.0.1:8080/health")) == {"status": "ok"}

        run("install -d -o nobody -g onixreg -m 2770 /srv/onixreg/2")
        shutil.copy(FIXTURES / "first-books.xml", "books.xml")
        Path("books.xml").chmod(0o644)
        assert server.sftp("put books.xml")
        wait_until(lambda: list(Path("/srv/onixreg/1/reports").glob("*.html")))
        assert server.sftp("get reports/*.json report.json")
        assert "9789996155017" in Path("report.json").read_text("utf-8")
        assert not any(map(server.sftp, ["ls /", "ls /2", "get /etc/passwd", "ln -s /2 link", "rm reports/*.html"]))
        # They are the test message, the approval and the inbox's report. Stopping a service may make one come twice.
        wait_until(lambda: len({email.message_from_bytes(path.read_bytes())["Message-ID"] for path in Path("mail/new").iterdir()}) == 3)

    assert (DATA[0] / "registry.sqlite").stat().st_mode & 0o007 == 0
    run("dpkg --purge onixreg")
    assert (DATA[0] / "registry.sqlite").exists() and any(DATA[1].glob("*.sqlite"))
    assert not any(Path(path).exists() for path in ["/usr/bin/onixreg", "/etc/onixreg/agency.toml", "/etc/onixreg/mail-password"])
