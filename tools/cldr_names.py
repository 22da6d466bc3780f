#!/usr/bin/env python3
"""Rewrite the tables of the names that onixreg shows for countries and languages, from the Unicode CLDR as Babel ships it."""
from collections.abc import Iterator, Mapping
from pathlib import Path

from babel import Locale
from babel.core import get_cldr_version, get_global

TABLES = Path(__file__).parent.parent / "schemas/tables"
ENGLISH = Locale.parse("en")
SPANISH = Locale.parse("es")
AMERICAN_SPANISH = Locale.parse("es_419")
# CLDR's aliases would turn these into Filipino and Akan, which ONIX tells apart from them.
OWN_TAGS = {"tgl": "tl", "twi": "tw"}


def rows(table: str) -> list[list[str]]:
    lines = (TABLES / table).read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


def language_tags() -> Iterator[tuple[str, str]]:
    """Each current code of ONIX list 74, with its tag in CLDR."""
    aliases = get_global("language_aliases")
    iso_639_2 = {row[0] for row in rows("languages.tsv")}
    for code in (row[1] for row in rows("codes.tsv") if row[0] == "74" and row[2] == "current"):
        alias = aliases.get(code, code)
        # Any other alias is a broader language, such as Chinese for Mandarin.
        is_same_language = code in iso_639_2 and len(alias) == 2
        yield code, OWN_TAGS.get(code, alias if is_same_language else code)


def write(table: str, tags: Mapping[str, str], names: list[Mapping[str, str]]) -> None:
    lines = [
        f"# Code, English, Spanish, and another Spanish name that is only read. From the Unicode CLDR {get_cldr_version()}.",
        "# Copyright Unicode, Inc., under the Unicode License v3 (https://www.unicode.org/license.txt).",
        "# Written by tools/cldr_names.py.",
    ]
    for code, tag in sorted(tags.items()):
        english, spanish, other = (in_locale.get(tag, "") for in_locale in names)
        if english:
            lines.append("\t".join([code, english, spanish, "" if other == spanish else other]).rstrip("\t"))
    (TABLES / table).write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")


def main() -> None:
    # Latin America's countries are shown, for "Costa de Marfil" and "Islas Åland", and Spain's languages, for "griego antiguo".
    countries = {row[0]: row[0] for row in rows("countries.tsv")}
    write("cldr-countries.tsv", countries, [ENGLISH.territories, AMERICAN_SPANISH.territories, SPANISH.territories])
    write("cldr-languages.tsv", dict(language_tags()), [ENGLISH.languages, SPANISH.languages, AMERICAN_SPANISH.languages])


if __name__ == "__main__":
    main()
