"""The identity rules on real titles: different books of one publisher, and the same books corrected."""
import csv
import itertools
import json
import re
import unicodedata
from pathlib import Path

from conftest import SHARED, needs_shared, numbered_isbn, onixreg

pytestmark = needs_shared

HEADINGS = ["ISBN", "Title", "Subtitle", "Author", "Series", "Number in series", "Publication date", "Form", "Language", "Imprint", "Publisher",
            "Country"]
NOT_SILENT = {"isbn-duplicate", "identity-doubtful"}


def books():
    """Each real book as its title, subtitle, authors, series, number and year, with the group that it is like."""
    with open(SHARED / "samples/open-access-catalogue.csv", encoding="utf-8") as catalogue:
        for row in csv.DictReader(catalogue, delimiter="\t", quoting=csv.QUOTE_NONE):
            authors = row["creators"].replace("&", ";") or "Anonymous"
            yield row["series"], (row["title"], "", authors, row["series"], row["seriesnumber"], row["year"] if row["year"].isdigit() else "2027")
    lenient = "country-missing,language-missing,contributor-missing,date-missing"
    feeds = [SHARED / "samples" / name for name in ("distributor-feed-2.1.xml", "trade-feed-3.0.xml")]
    onixreg("import", *feeds, "--allow", lenient, statuses=(0, 1))
    for book in map(json.loads, onixreg("export").splitlines()):
        series = (book["series"] or [{}])[0]
        authors = "; ".join(contributor["name"] for contributor in book["contributors"]).strip("-=") or "Anonymous"
        yield book["publisher"], (book["title"], book["subtitle"] or "", authors, series.get("title") or "", series.get("number") or "",
                                  (book["published"] or "2020")[:4])


def letters(book):
    return re.sub(r"\W", "", unicodedata.normalize("NFKD", book[0] + book[1]).lower())


def judge(pairs):
    """The rules that the second of each pair breaks, when both are sent under one ISBN."""
    with open("pairs.csv", "w", encoding="utf-8", newline="") as sheet:
        rows = ((numbered_isbn(at), *book, "BC", "eng", "Izote", "Izote", "SV") for at, pair in enumerate(pairs) for book in pair)
        csv.writer(sheet).writerows([HEADINGS, *rows])
    onixreg("check", "pairs.csv", "--allow", "date-imprecise,contributor-ambiguous", "-o", "report.json", statuses=(0, 1))
    records = json.loads(Path("report.json").read_text("utf-8"))["feeds"][0]["records"]
    assert all(record["verdict"] == "accepted" for record in records[::2])
    return [{finding["rule"] for finding in record["findings"]} for record in records[1::2]]


def test_no_book_passes_for_another_of_its_series_or_publisher():
    groups = {}
    for group, book in books():
        groups.setdefault(group, set()).add(book)
    pairs = [pair for group in groups.values() for pair in itertools.permutations(sorted(group), 2) if letters(pair[0]) != letters(pair[1])]
    # Harder than life: nothing but the title tells the second book from the first.
    pairs += [(first, second[:2] + first[2:]) for first, second in pairs]
    outcomes = judge(pairs)
    print(len(pairs), "pairs,", sum("isbn-duplicate" not in rules for rules in outcomes), "not refused")
    assert len(pairs) > 5000
    assert [pair for pair, rules in zip(pairs, outcomes, strict=True) if not rules & NOT_SILENT] == []


def misprints(title):
    """The title as a careless first record might have had it."""
    yield title.upper()
    yield title.replace(" and ", " & ")
    yield f"<i>{title}</i>".replace("'", "&#39;")
    yield re.sub(r"^(The|An?) (.*)", r"\2, \1", title)
    yield re.sub(r"^(The|An?) ", "", title)
    yield re.sub(r"\b([A-Za-z][a-z])([a-z])([a-z])(?=[a-z])", r"\1\3\2", title, count=1)
    yield re.sub(r"\b([A-Za-z][a-z]{3})[a-z](?=[a-z])", r"\1", title, count=1)
    yield title.encode().decode("cp1252", errors="replace")


def test_real_titles_can_be_corrected():
    pairs = [((misprint, *book[1:]), book) for _, book in books() for misprint in set(misprints(book[0])) - {book[0]}]
    refused = [pair for pair, rules in zip(pairs, judge(pairs), strict=True) if "isbn-duplicate" in rules]
    print(len(pairs), "corrections,", len(refused), "refused")
    assert len(pairs) > 2000 and len(refused) * 100 <= 2 * len(pairs), refused
