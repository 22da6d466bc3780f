"""Counts what an import makes of each pair in a file such as fixtures/identity-blind.jsonl.

Usage: identity_figures.py PROGRAM PAIRS
"""
import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

Json = dict[str, Any]

# The first rule that a record breaks gives its outcome.
OUTCOMES = {"isbn-reused": "refused", "identity-undecided": "held", "identity-doubtful": "applied and asked"}
# These would keep a book out for a cause other than its identity.
LENIENCE = ["--allow", "imprint-missing", "--warn", "text-garbled,parts-missing,form-ineligible"]


def isbn(number: int) -> str:
    digits = f"97884{number:07}"
    return digits + str(-sum(int(digit) * (3 if at % 2 else 1) for at, digit in enumerate(digits)) % 10)


def leaf(name: str, value: object) -> str:
    return f"<{name}>{escape(str(value))}</{name}>" if value else ""


def group(name: str, *children: str) -> str:
    return f"<{name}>{''.join(children)}</{name}>"


def title(level: str, number: object, text: str, subtitle: object = None) -> str:
    parts = leaf("TitleElementLevel", level), leaf("PartNumber", number), leaf("TitleText", text), leaf("Subtitle", subtitle)
    return group("TitleDetail", leaf("TitleType", "01"), group("TitleElement", *parts))


def contributor(credit: str) -> str:
    name, _, role = credit.partition("|")
    return group("Contributor", leaf("ContributorRole", role or "A01"), leaf("PersonNameInverted" if "," in name else "PersonName", name))


def description(book: Json) -> str:
    series = book.get("series")
    return group(
        "DescriptiveDetail",
        leaf("ProductComposition", "00"),
        leaf("ProductForm", book["form"]),
        *(leaf("ProductFormDetail", code) for code in book.get("details") or []),
        group("Collection", leaf("CollectionType", "10"), title("02", book.get("series_number"), series)) if series else "",
        title("01", book.get("part"), book["title"], book.get("subtitle")),
        "".join(map(contributor, book.get("contributors") or [])) or group("NoContributor"),
        *(leaf("EditionType", code) for code in book.get("edition_types") or []),
        leaf("EditionNumber", book.get("edition")),
        leaf("EditionStatement", book.get("edition_statement")),
        *(group("Language", leaf("LanguageRole", "01"), leaf("LanguageCode", code)) for code in book["languages"]),
    )


def product(number: int, book: Json) -> str:
    publishing = group(
        "PublishingDetail",
        group("Imprint", leaf("ImprintName", book["imprint"])) if book.get("imprint") else "",
        group("Publisher", leaf("PublishingRole", "01"), leaf("PublisherName", book["publisher"])),
        leaf("CountryOfPublication", "SV"),
        group("PublishingDate", leaf("PublishingDateRole", "01"), leaf("Date", book["date"])),
    )
    identifier = group("ProductIdentifier", leaf("ProductIDType", "15"), leaf("IDValue", isbn(number)))
    return group("Product", leaf("RecordReference", f"r{number}"), leaf("NotificationType", "03"), identifier, description(book), publishing)


def imported(program: Path, folder: Path, books: list[Json], sent: str) -> list[Json]:
    header = group("Header", group("Sender", leaf("SenderName", "Izote")), leaf("SentDateTime", sent))
    products = "\n".join(product(number, book) for number, book in enumerate(books))
    (folder / "feed.xml").write_text(f'<ONIXMessage release="3.0">{header}{products}</ONIXMessage>', encoding="utf-8")
    run = subprocess.run([program, "import", "feed.xml", "--format", "json", *LENIENCE], cwd=folder, capture_output=True, check=False)
    records: list[Json] = json.loads(run.stdout)["feeds"][0]["records"]
    return records


def outcome(first: Json, second: Json) -> str:
    rules = {finding["rule"] for finding in second["findings"]}
    otherwise = "applied unasked" if first["verdict"] == second["verdict"] == "accepted" else "rejected for another cause"
    return next((name for rule, name in OUTCOMES.items() if rule in rules), otherwise)


def main() -> None:
    program, file = (Path(argument).resolve() for argument in sys.argv[1:])
    pairs = [json.loads(line) for line in file.read_text("utf-8").splitlines()]
    with tempfile.TemporaryDirectory() as folder:
        firsts = imported(program, Path(folder), [pair["old"] for pair in pairs], "20260101")
        seconds = imported(program, Path(folder), [pair["old"] | pair["new"] for pair in pairs], "20260201")
    counts = Counter((pair["label"], outcome(first, second)) for pair, first, second in zip(pairs, firsts, seconds, strict=True))
    for (label, name), count in sorted(counts.items()):
        print(f"{label}\t{name}\t{count}")


if __name__ == "__main__":
    main()
