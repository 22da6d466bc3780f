"""Kills onixreg, or makes its writes fail, at random points, and checks that each piece of work is wholly in or out.
The inbox and the outbox work in steps, so for them the next run must finish the work, and repeat none.

usage: python3 tools/soak.py BINARY [FAULTS] [SEED]     It needs Unix, for the cap on a file's size.
"""
import hashlib
import http.client
import json
import os
import random
import resource
import shutil
import signal
import socketserver
import sqlite3
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

FIXTURES = Path(__file__).resolve().parent.parent / "fixtures"
REGISTRY = "registry.sqlite"
BOOKS = 600
DROPPED_FILES = 4
BOOKS_IN_A_DROP = 20
# Each command with the status that it ends with. The migration's is refused, so it does nothing else.
COMMANDS = {
    "import": ("import more.csv", 0),
    "undo": ("undo 1 --reason soak", 0),
    "merge": ("publisher merge 1 --into 2 --reason soak", 0),
    "approval": ("serve --portal --listen 127.0.0.1:0", 0),
    "migration": ("undo 999 --reason soak", 1),
    "restore": ("restore early.sqlite --reason soak", 0),
    "inbox": ("inbox drop --settle 0 --profile mail.toml", 0),
    "outbox": ("mail send --profile mail.toml", 0),
}
# What a piece of work changes, without the times at which it did.
STATE = [
    "SELECT name FROM sqlite_schema ORDER BY name",
    "SELECT isbn, status, version, product FROM catalogue ORDER BY isbn",
    "SELECT prefix, publisher FROM prefix ORDER BY lowest",
]


@dataclass
class Fault:
    kill_after: float | None = None
    largest_file: int = resource.RLIM_INFINITY

    def cap_files(self) -> None:
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (self.largest_file, self.largest_file))


class MailServer(socketserver.TCPServer):
    """Notes the id of each message that it takes."""

    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), Conversation)
        self.is_open = False
        self.taken: list[bytes] = []
        threading.Thread(target=self.serve_forever, daemon=True).start()


class Conversation(socketserver.StreamRequestHandler):
    server: MailServer

    def handle(self) -> None:
        with suppress(ConnectionError):
            self.wfile.write(b"220 ready\r\n" if self.server.is_open else b"421 closed\r\n")
            for command in self.rfile:
                if command == b"DATA\r\n":
                    self.wfile.write(b"354 go on\r\n")
                    self.take_message()
                self.wfile.write(b"250 ok\r\n")

    def take_message(self) -> None:
        ids: list[bytes] = []
        for line in self.rfile:
            if line == b".\r\n":
                self.server.taken += ids
                return
            if line.startswith(b"Message-ID:"):
                ids.append(line)


def rows(query: str) -> list[Any]:
    with closing(sqlite3.connect(REGISTRY)) as sql:
        return sql.execute(query).fetchall()


def sheet(titles: range) -> str:
    """Books that have no ISBN yet."""
    headings, row = (FIXTURES / "valid.csv").read_text("utf-8").splitlines(keepends=True)
    return headings + "".join(row.replace("9789996155017", "").replace("dormido", str(title)) for title in titles)


def fill_drop_folder() -> None:
    """Each file has some books of the first import, corrected."""
    shutil.rmtree("drop", ignore_errors=True)
    Path("drop/1").mkdir(parents=True)
    headings, *books = Path("more.csv").read_text("utf-8").splitlines(keepends=True)
    for number in range(DROPPED_FILES):
        Path(f"drop/1/{number}.csv").write_text(headings + "".join(books[number::DROPPED_FILES][:BOOKS_IN_A_DROP]), "utf-8")


def state() -> str:
    with closing(sqlite3.connect(REGISTRY)) as sql:
        tables = [name for (name,) in sql.execute("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'search%'")]
        queries = STATE + [f"SELECT count(*) FROM {table}" for table in tables]
        queries += ["SELECT status FROM submission"] if "submission" in tables else []
        queries += ["SELECT status FROM mail"] if "mail" in tables else []
        return hashlib.sha256(repr([sql.execute(query).fetchall() for query in queries]).encode()).hexdigest()


def post(server: "subprocess.Popen[str]", path: str, token: str, body: str = "", kill_after: float | None = None) -> int:
    """The status of the answer, or 0 if there was none."""
    greeting = server.stderr.readline() if server.stderr else ""
    if "http://" not in greeting:
        return 0
    killer = threading.Timer(kill_after or 0, server.kill)
    if kill_after is not None:
        killer.start()
    try:
        with closing(http.client.HTTPConnection(greeting.split("/")[2])) as connection:
            connection.request("POST", path, body.encode(), {"Authorization": f"Bearer {token}"})
            return connection.getresponse().status
    except OSError:
        return 0
    finally:
        killer.cancel()
        server.kill()


class Soak:
    def __init__(self, binary: str) -> None:
        self.binary = binary
        for line in ["publisher add Maquilishuat", "publisher add Istmo", "prefix add 978-84-320 --publisher 1", "account add ana --publisher 1"]:
            self.run(line)
        self.run("account add luis --clerk")
        self.run("publisher edit 1 --email ana@publisher.example")
        self.run("backup early.sqlite")
        self.clerks_token = self.run("token issue luis")
        Path("first.csv").write_text(sheet(range(BOOKS)), "utf-8")
        self.run("import first.csv --publisher 1 --assign")
        self.run("export --format csv -o more.csv")
        Path("more.csv").write_text(Path("more.csv").read_text("utf-8").replace("Begoña", "Begonia"), "utf-8")
        with self.start("approval", Fault()) as server:
            status = post(server, "/api/submissions?assign=true", self.run("token issue ana"), sheet(range(BOOKS, 2 * BOOKS)))
        assert status == 201, status
        self.run("backup current.sqlite")
        self.mail = MailServer()
        Path("mail.toml").write_text(f'[mail]\nurl = "smtp://127.0.0.1:{self.mail.server_address[1]}"\nfrom = "isbn@agency.example"\n')
        fill_drop_folder()
        self.run(COMMANDS["inbox"][0])
        self.run("backup unsent.sqlite")
        self.mail.is_open = True
        with closing(sqlite3.connect("format-1.sqlite")) as old:
            old.executescript((FIXTURES / "format-1/registry.sql").read_text("utf-8"))

    def run(self, line: str) -> str:
        done = subprocess.run([self.binary, *line.split()], capture_output=True, encoding="utf-8")
        assert done.returncode == 0, f"{line}: {done.stdout}{done.stderr}"
        return done.stdout.strip()

    def start(self, work: str, fault: Fault) -> "subprocess.Popen[str]":
        command = [self.binary, *COMMANDS[work][0].split()]
        return subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, encoding="utf-8", preexec_fn=fault.cap_files)

    def reset(self, work: str) -> None:
        for file in Path().glob(f"{REGISTRY}*"):
            file.unlink()
        shutil.copy({"migration": "format-1.sqlite", "outbox": "unsent.sqlite"}.get(work, "current.sqlite"), REGISTRY)
        self.mail.taken.clear()
        if work == "inbox":
            fill_drop_folder()

    def attempt(self, work: str, fault: Fault) -> bool:
        """Whether it said that it was done."""
        with self.start(work, fault) as process:
            if work == "approval":
                return post(process, "/api/submissions/1/approve", self.clerks_token, kill_after=fault.kill_after) == 200
            if fault.kill_after is not None:
                time.sleep(fault.kill_after)
                process.kill()
            process.communicate()
        assert process.returncode in (0, 1, 2, -signal.SIGKILL), f"{work} crashed: {process.returncode}"
        return process.returncode == COMMANDS[work][1]

    def resume(self, work: str) -> str:
        """Runs it again, and checks that each file has one batch, both reports and one letter."""
        self.run(COMMANDS[work][0])
        # After a failed write, the inbox's letters may be waiting for their next attempt.
        self.run(COMMANDS["outbox"][0])
        batches = rows("SELECT id, file FROM batch WHERE id > 1 ORDER BY file")
        assert [file for _, file in batches] == [f"{number}.csv" for number in range(DROPPED_FILES)], batches
        if work == "inbox":
            assert sorted(os.listdir("drop/1")) == ["done", "reports"]
            assert [len(os.listdir(f"drop/1/{name}")) for name in ["done", "reports"]] == [DROPPED_FILES, 2 * DROPPED_FILES]
            for batch, file in batches:
                (data,), (page,) = (Path("drop/1/reports").glob(f"*-{file}.{ending}") for ending in ["json", "html"])
                (feed,) = json.loads(data.read_bytes())["feeds"]
                assert (feed["batch"], len(feed["records"])) == (batch, BOOKS_IN_A_DROP) and b"</html>" in page.read_bytes()
        assert rows("SELECT status FROM mail") == [("sent",)] * DROPPED_FILES and len(set(self.mail.taken)) == DROPPED_FILES
        # SMTP cannot prevent it: the fault may come after the server has taken a letter and before that is noted.
        repeated = len(self.mail.taken) - DROPPED_FILES
        assert repeated <= 1, self.mail.taken
        return "finished with one letter twice" if repeated else "finished"

    def strike(self, work: str, faults: int, dice: random.Random) -> Counter[str]:
        self.reset(work)
        before = state()
        started = time.monotonic()
        assert self.attempt(work, Fault()), work
        seconds = time.monotonic() - started
        outcomes = {before: "out", state(): "in"}
        assert len(outcomes) == 2, f"{work} changes nothing"
        size = Path(REGISTRY).stat().st_size
        tally: Counter[str] = Counter()
        while tally.total() < faults:
            is_kill = tally.total() % 3 > 0
            # Most work writes far less than the whole file, so small caps are the likelier.
            fault = Fault(kill_after=dice.uniform(0, seconds)) if is_kill else Fault(largest_file=int(30_000 * (size / 30_000) ** dice.random()))
            self.reset(work)
            is_done = self.attempt(work, fault)
            self.run("verify")
            outcome = outcomes.get(state())
            if work in ("inbox", "outbox"):
                outcome = self.resume(work)
            else:
                assert outcome == "in" or (outcome == "out" and not is_done), f"{work} after {fault} is {outcome or 'partly in'}"
            if (work, outcome) == ("restore", "in"):
                (replaced,) = Path().glob(f"{REGISTRY}.replaced-*[0-9]")
                self.run(f"report 1 --registry {replaced}")
            # An attempt that ended before its fault came does not count.
            tally.update([] if is_done else [f"{'killed' if is_kill else 'failed write'}, {outcome}"])
        return tally


def main(binary: str, faults: str = "1000", seed: str = "1") -> None:
    binary, dice = os.path.abspath(binary), random.Random(int(seed))
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        soak = Soak(binary)
        for work in COMMANDS:
            print(work, dict(sorted(soak.strike(work, int(faults) // len(COMMANDS), dice).items())), flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(*sys.argv[1:])
