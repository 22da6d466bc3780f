#!/usr/bin/env python3
"""Rewrite schemas/tables/ from the sources that schemas/README.md names."""
import argparse
import csv
import gettext
import json
import re
import xml.etree.ElementTree as ElementTree
from collections.abc import Iterable, Iterator
from email.utils import parsedate
from pathlib import Path

from grammar import XS, Row, Schema

TABLES = Path(__file__).parent / "tables"
LISTS = (1, 2, 3, 5, 13, 15, 16, 17, 19, 21, 22, 44, 45, 48, 50, 51, 55, 64, 74, 79, 91,
         144, 145, 146, 147, 148, 149, 150, 163, 164, 175)
# The lists whose labels onixreg shows, or reads in a spreadsheet.
LABELLED = (19, 74, 150)


def write(name: str, credit: str, rows: Iterable[Row]) -> None:
    lines = [f"# {credit}", "# Written by schemas/regenerate.py.", *("\t".join(row).rstrip("\t") for row in rows)]
    (TABLES / name).write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")


def code_lists(xsd: Path) -> Iterator[Row]:
    issue = re.search(r"ISSUE: (\d+)", xsd.read_text(encoding="utf-8"))
    assert issue, f"{xsd} does not state its issue"
    yield "issue", issue.group(1)
    types = {kind.get("name"): kind for kind in ElementTree.parse(xsd).getroot()}
    for number in LISTS:
        entries = []
        for entry in types[f"List{number}"].iter(XS + "enumeration"):
            label, *notes = (note.text or "" for note in entry.iter(XS + "documentation"))
            state = "deprecated" if "Deprecated" in " ".join(notes) else "current"
            entries.append((str(number), entry.attrib["value"], state, label if number in LABELLED else ""))
        yield from sorted(entries)


def write_code_types(rows: list[Row]) -> None:
    lines = ['<?xml version="1.0" encoding="UTF-8"?>',
             f"<!-- The codes of EDItEUR's ONIX code lists, issue {rows[0][1]}. Written by schemas/regenerate.py. -->",
             f'<xs:schema xmlns:xs="{XS[1:-1]}">']
    for number in LISTS:
        lines.append(f'<xs:simpleType name="list{number}"><xs:restriction base="xs:string">')
        codes = [f'<xs:enumeration value="{row[1]}"/>' for row in rows if row[0] == str(number)]
        lines += ("".join(codes[at:at + 4]) for at in range(0, len(codes), 4))
        lines.append("</xs:restriction></xs:simpleType>")
    (TABLES / "codes.xsd").write_text("\n".join([*lines, "</xs:schema>\n"]), encoding="utf-8", newline="\n")


def plain_lists(xsd: Path, but: Iterable[int] = ()) -> Iterator[Row]:
    for kind in ElementTree.parse(xsd).getroot().iter(XS + "simpleType"):
        number = kind.attrib["name"].removeprefix("List")
        codes = " ".join(entry.attrib["value"] for entry in kind.iter(XS + "enumeration"))
        if codes and int(number) not in but:
            yield number, codes


def ranges(message: Path) -> Iterator[Row]:
    root = ElementTree.parse(message).getroot()
    date = parsedate(root.findtext("MessageDate"))
    assert date, f"{message} has no date"
    yield "date", "{:04}-{:02}-{:02}".format(*date[:3])
    for group in root.iter("Group"):
        rules = (f"{rule.findtext('Range')}:{rule.findtext('Length')}" for rule in group.iter("Rule")
                 if rule.findtext("Length") != "0")
        yield group.findtext("Prefix", ""), group.findtext("Agency", ""), " ".join(rules)


def iso_codes(share: Path, standard: str) -> Iterator[tuple[dict[str, str], gettext.NullTranslations]]:
    spanish = gettext.translation(f"iso_{standard}", share / "locale", ["es"])
    for entry in json.loads((share / f"iso-codes/json/iso_{standard}.json").read_text(encoding="utf-8"))[standard]:
        yield entry, spanish


def languages(share: Path) -> Iterator[Row]:
    for entry, spanish in iso_codes(share, "639-2"):
        if len(entry["alpha_3"]) == 3:
            yield entry.get("bibliographic", entry["alpha_3"]), entry["alpha_3"], spanish.gettext(entry["name"])


def countries(share: Path) -> Iterator[Row]:
    for entry, spanish in iso_codes(share, "3166-1"):
        names = [entry[key] for key in ("common_name", "name", "official_name") if key in entry]
        yield entry["alpha_2"], "; ".join(names), "; ".join(dict.fromkeys(map(spanish.gettext, names)))


def marc_countries(table: Path) -> Iterator[Row]:
    with table.open(encoding="utf-8", newline="") as rows:
        for row in csv.DictReader(rows, delimiter="\t"):
            yield row["iso"], row["marc"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--onix", type=Path, help="folder that holds EDItEUR's xsd2.1, xsd3.0 and xsd3.1")
    parser.add_argument("--ranges", type=Path, help="the International ISBN Agency's RangeMessage.xml")
    parser.add_argument("--iso-codes", type=Path, help="folder that holds iso-codes/ and locale/, such as /usr/share")
    parser.add_argument("--marc-countries", type=Path, help="TSV with the columns iso and marc")
    args = parser.parse_args()
    if args.onix:
        codes = list(code_lists(args.onix / "xsd3.0/ONIX_BookProduct_CodeLists.xsd"))
        write("codes.tsv", "List, code, state, label. Facts from EDItEUR's ONIX for Books code lists.", codes)
        write_code_types(codes)
        credit = "List, codes. Facts from EDItEUR's ONIX for Books code lists."
        write("rare-codes.tsv", credit, plain_lists(args.onix / "xsd3.0/ONIX_BookProduct_CodeLists.xsd", but=LISTS))
        write("codes-2.1.tsv", credit, plain_lists(args.onix / "xsd2.1/ONIX_BookProduct_CodeLists.xsd"))
        for release in ("2.1", "3.0", "3.1"):
            schema = Schema(next((args.onix / f"xsd{release}").glob("ONIX_BookProduct_*_reference.xsd")))
            write(f"onix-{release}.tsv",
                  "Facts from EDItEUR's ONIX for Books schemas; schemas/README.md has the columns.",
                  schema.facts())
    if args.ranges:
        write("ranges.tsv", "Group, agency, range:length. Facts from the International ISBN Agency's range message.",
              ranges(args.ranges))
    if args.marc_countries:
        write("marc-countries.tsv",
              "ISO 3166-1 alpha-2, MARC. Facts from datasets/country-codes, in the public domain.",
              sorted(marc_countries(args.marc_countries)))
    if args.iso_codes:
        write("languages.tsv", "ISO 639-2/B, ISO 639-2/T, Spanish names. Facts from the iso-codes project.",
              sorted(languages(args.iso_codes)))
        write("countries.tsv", "ISO 3166-1 alpha-2, English names, Spanish names. Facts from the iso-codes project.",
              sorted(countries(args.iso_codes)))


if __name__ == "__main__":
    main()
