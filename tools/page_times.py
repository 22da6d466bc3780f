"""Times the desk's pages and the public search on a small registry and a large one, served side by side on loopback.

usage: python3 tools/page_times.py BINARY [--books N] [--publishers N] [--uneven]     Status 1 if a page misses a target.
"""
import argparse
import csv
import http.client
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlencode

LARGEST_PAGE = 150_000
LARGEST_RATIO = 5
STATISTICS = "/portal/stats"
# In each of these groups, these registrants have a thousand numbers.
PREFIXES = [f"978-{group}-{registrant}" for group in "02347" for registrant in range(85000, 90000)]
NUMBERS_IN_A_PREFIX = 1000
# With --uneven, one book in so many is added to each of these: the first publisher's second prefix, and a shared block.
UNEVEN_SHARE = 50
LARGE_PREFIX, SHARED_BLOCK = "978-2-01", "978-2-02"
NOUNS = "volcán río ceiba marea añil camino puerto lluvia ciudad memoria isla jardín frontera".split()


def isbn(publisher: int, number: int) -> str:
    return isbn_in(PREFIXES[publisher], number)


def isbn_in(prefix: str, number: int) -> str:
    stem = str(int(prefix.replace("-", "").ljust(12, "0")) + number)
    return stem + str(-sum(int(digit) * (3 if at % 2 else 1) for at, digit in enumerate(stem)) % 10)


def name_of(publisher: int) -> str:
    return f"Editorial {NOUNS[publisher % len(NOUNS)].title()} {publisher:05}"


PAGES = [
    "/portal",
    *(f"/portal?q={query}" for query in [isbn(0, 0), PREFIXES[0], "ceiba", "nowhere"]),
    *(f"/portal/publishers{end}" for end in ["", "?q=ceiba", "?q=nowhere", "?page=2", "/new", "/1", "/1/books", "/1/edit", "/1/title", "/1/merge"]),
    *(f"/portal/{end}" for end in ["publishers/3", "prefixes"]),
    *(f"/portal/numbers/{isbn(0, 0)}{end}" for end in ["", "/amend", "/transfer"]),
    *(f"/portal/{end}" for end in ["submissions", "applications", "review", "accounts", "import", "batches", "batches/1"]),
    *(f"/portal/audit{end}" for end in ["", "?q=nowhere", "?actor=clerk", "/mail"]),
    STATISTICS,
    *(f"/search?q={query}" for query in [isbn(0, 0), PREFIXES[0], "ceiba", "ceiba&page=2", "cronica", "nowhere"]),
]


def run(binary: Path, folder: Path, *args: str) -> str:
    done = subprocess.run([binary, *args, "--lang", "en"], cwd=folder, capture_output=True, encoding="utf-8")
    if done.returncode != 0:
        sys.exit(f"{' '.join(args)}: {(done.stdout + done.stderr)[-2000:]}")
    return done.stdout


def numbered_books(books: int, publishers: int, is_uneven: bool) -> Iterator[tuple[str, int]]:
    """Each ISBN with its publisher."""
    for book in range(books):
        number, publisher = divmod(book, publishers)
        yield isbn(publisher, number), publisher
    for number in range(books // UNEVEN_SHARE if is_uneven else 0):
        yield isbn_in(LARGE_PREFIX, number), 0
        yield isbn_in(SHARED_BLOCK, number), number % publishers


def build(binary: Path, folder: Path, books: int, publishers: int, is_uneven: bool) -> None:
    with open(folder / "publishers.csv", "w", encoding="utf-8", newline="") as file:
        sheet = csv.writer(file)
        sheet.writerow(["Name", "Country", "Email", "Prefixes"])
        sheet.writerows([name_of(at), "SV", f"isbn@press{at}.example", PREFIXES[at]] for at in range(publishers))
    with open(folder / "books.csv", "w", encoding="utf-8", newline="") as file:
        sheet = csv.writer(file)
        sheet.writerow(["ISBN", "Title", "Author", "Form", "Language", "Imprint", "Publisher", "Country", "Publication date"])
        for book, (number, publisher) in enumerate(numbered_books(books, publishers, is_uneven)):
            title, name = f"Crónica de {NOUNS[book % len(NOUNS)]} {book}", name_of(publisher)
            sheet.writerow([number, title, "Begoña Arévalo", "BC", "spa", name, name, "SV", f"{2000 + book % 25}-09-18"])
    run(binary, folder, "publisher", "load", "publishers.csv")
    if is_uneven:
        run(binary, folder, "prefix", "add", LARGE_PREFIX, "--publisher", "1")
        run(binary, folder, "prefix", "add", SHARED_BLOCK, "--shared")
    run(binary, folder, "import", "books.csv", "--takeover")


@dataclass
class Clerk:
    address: str
    cookie: str = ""

    def ask(self, path: str, form: dict[str, str] | None = None) -> bytes:
        headers = {"Cookie": self.cookie, "Content-Type": "application/x-www-form-urlencoded"}
        with closing(http.client.HTTPConnection(self.address)) as connection:
            connection.request("POST" if form else "GET", path, urlencode(form) if form else None, headers)
            response = connection.getresponse()
            if response.status not in (200, 303):
                sys.exit(f"{path}: status {response.status}")
            self.cookie = response.getheader("Set-Cookie", self.cookie).split(";")[0]
            if place := response.getheader("Location"):
                if place.startswith("/login"):
                    sys.exit(f"{path}: not signed in")
                return self.ask(place)
            return response.read()

    def seconds_for(self, path: str) -> float:
        start = time.perf_counter()
        self.ask(path)
        return time.perf_counter() - start


@contextmanager
def desk(binary: Path, books: int, publishers: int, is_uneven: bool) -> Iterator[Clerk]:
    """A clerk who is signed in to a new registry of that size."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        build(binary, folder, books, publishers, is_uneven)
        link = "/password/" + run(binary, folder, "account", "add", "clerk", "--clerk").split("/")[-1].strip()
        log = folder / "server.log"
        command = [str(binary), "serve", "--portal", "--listen", "127.0.0.1:0"]
        with open(log, "wb") as out, subprocess.Popen(command, cwd=folder, stderr=out) as server:
            try:
                while not (address := re.search(r"127\.0\.0\.1:\d+(?=\D)", log.read_text("utf-8"))):
                    if server.poll() is not None:
                        sys.exit(log.read_text("utf-8"))
                    time.sleep(0.05)
                clerk, password = Clerk(address[0]), "volcán dormido al alba"
                token = re.findall(r'name="csrf" value="(\w+)"', clerk.ask(link).decode())[0]
                clerk.ask(link, {"csrf": token, "new": password, "again": password})
                yield clerk
            finally:
                server.kill()


def compare(path: str, small: Clerk, large: Clerk, repeats: int) -> bool:
    """Prints a page's line, and says whether it meets the targets. The two take turns, so that other load falls on both."""
    small.ask(path)
    size = len(large.ask(path))
    pairs = [(small.seconds_for(path), large.seconds_for(path)) for _ in range(repeats)]
    short, long = (statistics.median(times) for times in zip(*pairs, strict=True))
    is_met = size < LARGEST_PAGE and (long / short <= LARGEST_RATIO or path == STATISTICS)
    print(f"{path:44}{size / 1000:8.1f}{short * 1000:10.1f}{long * 1000:10.1f}{long / short:8.1f}{'' if is_met else '  missed'}", flush=True)
    return is_met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("binary", type=Path)
    for option, default in {"books": 500_000, "publishers": 20_000, "small-books": 1000, "small-publishers": 100, "repeats": 15}.items():
        parser.add_argument(f"--{option}", type=int, default=default, metavar="N", help=f"default: {default}")
    parser.add_argument("--uneven", action="store_true", help="add a large publisher and a shared block")
    options = parser.parse_args()
    sizes = [(options.small_books, options.small_publishers), (options.books, options.publishers)]
    if not all(0 < publishers <= len(PREFIXES) and 0 < books <= publishers * NUMBERS_IN_A_PREFIX for books, publishers in sizes):
        parser.error(f"a registry takes 1 to {len(PREFIXES)} publishers, and up to {NUMBERS_IN_A_PREFIX} books for each")
    with ExitStack() as stack:
        small, large = (stack.enter_context(desk(options.binary.resolve(), *size, options.uneven)) for size in sizes)
        print(f"{'page':44}{'KB':>8}{'small ms':>10}{'large ms':>10}{'ratio':>8}")
        met = [compare(path, small, large, options.repeats) for path in PAGES]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
