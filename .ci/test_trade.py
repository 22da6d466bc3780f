"""Holds our verdict to xmllint's on messages that are generated from the grammar: every child of every composite, and their mutants."""
import copy
import json
import re
import subprocess
from collections import deque
from functools import cache
from pathlib import Path

import pytest
from conftest import PROJECT, onixreg
from lxml import etree
from test_schema import EDITEUR, SUBSET

TABLES = PROJECT / "schemas/tables"
VALUES = {"line": "x", "text": "x", "any": "x", "markup": "x", "nothing": None, "moment": "20240918", "moment-2.1": "20240918",
          "email": "a@b.example", "uri": "https://a.example/", "roman": "xii", "duration": "0012000", "year": "2024", "years": "2024",
          "token": "es", "name": "n"}
# In ONIX 2.1 these are any text to the schema, and we ask more of them.
SPECIAL = {"SentDate": "20240918"}
FILLINGS = ["", " ", "zz?", "0", "-1", "1,5", "1.5", "101", "one\ntwo"]
ATTRIBUTES = [("language", "spa"), ("language", "es"), ("datestamp", "2024"), ("textformat", "05"), ("id", "a")]
# A finding about one of these values would stand for every other fault in its composite.
DETAILS = {"SubjectCode": "863", "AudienceCodeValue": "01", "InitialPrintRun": "100"}
IS_OF_SCHEMA = re.compile("trade-schema|schema-|element-unknown|reference-repeated").match


def rows(name):
    return [line.split("\t") for line in (TABLES / name).read_text("utf-8").splitlines() if not line.startswith("#")]


class Grammar:
    def __init__(self, release):
        self.release = release
        self.rows = {row[0]: [*row, "", "", "", ""] for row in rows(f"onix-{release}.tsv")}
        self.codes = {row[0]: row[1].split()[0] for row in rows("codes-2.1.tsv" if release == "2.1" else "rare-codes.tsv")}
        self.codes |= {row[0]: row[1] for row in reversed(rows("codes.tsv")) if release != "2.1"}
        self.sequence = cache(self.shortest_sequence)

    def children(self, key):
        return self.rows[key][4].split()

    def shortest_sequence(self, key, wanted=None):
        """The fewest children that the element may have, with the wanted one among them."""
        states = [state.split() for state in self.rows[key][5].split(";")]
        queue, reached = deque([(0, wanted is None, ())]), set()
        while True:
            state, has_it, names = queue.popleft()
            if has_it and states[state][:1] != ["more"]:
                return names
            for rank, after in (map(int, step.split(":")) for step in states[state][1:]):
                name = self.children(key)[rank]
                if (place := (after, has_it or name == wanted)) not in reached:
                    reached.add(place)
                    queue.append((*place, (*names, name)))

    def value(self, kind):
        return kind.split("|")[1] if kind.startswith("|") else self.codes.get(kind.rstrip("+*?")) or VALUES.get(kind, "1")

    def element(self, key, way=()):
        """The smallest such element that holds the way down. The last element of the way is marked."""
        _, _, kind, attributes, *_ = self.rows[key]
        element = etree.Element(key.split("#")[0])
        for name, attribute_kind in (attribute.split("!:") for attribute in attributes.split() if "!" in attribute):
            element.set(name, self.value(attribute_kind))
        names = self.sequence(key, *way[:1])
        for at, name in enumerate(names):
            is_on_the_way = bool(way) and at == names.index(way[0])
            element.append(self.element(name, way[1:] if is_on_the_way else ()))
            if is_on_the_way and len(way) == 1:
                element[-1].set("marked", "")
        if kind != "elements":
            element.text = SPECIAL.get(key) or DETAILS.get(element.tag) or self.value(kind)
        return element

    def ways(self):
        """A way from the root to each child of each composite. Those of XHTML that hold the same are taken once."""
        queue, reached = deque((("Header",), ("Product",))), set()
        while queue:
            way = queue.popleft()
            yield way
            row = self.rows[way[-1]]
            if (model := tuple(row[4:6]) if row[2] == "markup" else way[-1]) not in reached:
                reached.add(model)
                queue.extend((*way, child) for child in self.children(way[-1]))

    def message(self, way):
        root = self.element("ONIXMessage", way)
        root.set("release", self.release)
        return root

    def written(self, root, style):
        root = copy.deepcopy(root)
        for element in root.iter():
            element.attrib.pop("marked", None)
            if style == "short":
                element.tag = self.short_tags().get(element.tag, element.tag)
        host = "www" if self.release == "2.1" else "ns"
        root.set("xmlns", f"http://{host}.editeur.org/onix/{self.release}/{style}")
        return etree.tostring(root)

    @cache  # noqa: B019
    def short_tags(self):
        return {key.split("#")[0]: row[1] for key, row in self.rows.items()}


def changes(element):
    yield lambda it: None
    yield lambda it: it.getparent().remove(it)
    yield lambda it: it.addnext(copy.deepcopy(it))
    yield lambda it: it.getparent().insert(0, it)
    yield lambda it: it.getparent().append(it)
    yield lambda it: setattr(it, "tag", it.tag + "x")
    yield lambda it: etree.SubElement(it, "p")
    yield lambda it: it.clear()
    for attribute, value in ATTRIBUTES:
        yield lambda it, attribute=attribute, value=value: it.set(attribute, value)
    for text in [*FILLINGS, f" {element.text or ''} "] if len(element) == 0 else ["x"]:
        yield lambda it, text=text: setattr(it, "text", text)


def write_mutants(grammar, style):
    """Mutant 0 of each way is the valid message. The short tags have the same grammar, and get fewer."""
    Path("mutants").mkdir()
    for place, way in enumerate(grammar.ways()):
        root = grammar.message(way)
        for number, change in enumerate(changes(root.find(".//*[@marked]"))):
            is_about_the_envelope = len(way) == 1 or (way[-1] in SPECIAL)
            if number == 0 or (not is_about_the_envelope and (style == "reference" or number == place % 20)):
                mutant = copy.deepcopy(root)
                change(mutant.find(".//*[@marked]"))
                written = grammar.written(mutant, style)
                # EDItEUR's two schemas for 3.1 disagree on this.
                if grammar.release != "3.1" or b"<productsupply" not in written or b"<supplydetail" in written:
                    names = "-".join(name.split("#")[0] for name in way[-2:])
                    Path(f"mutants/{place}-{names}-{number}.xml").write_bytes(written)


def refused_by_xmllint(paths, release, style):
    schema = next((EDITEUR / f"xsd{release}").glob(f"ONIX_BookProduct_*_{style}.xsd"))
    refused, valid = set(), set()
    for start in range(0, len(paths), 10_000):
        command = ["xmllint", "--noout", "--schema", schema, *paths[start:start + 10_000]]
        said = subprocess.run(command, capture_output=True, text=True).stderr
        refused.update(re.findall(r"^(\S+) fails to validate$", said, re.M))
        valid.update(re.findall(r"^(\S+) validates$", said, re.M))
    assert len(refused) + len(valid) == len(paths)
    return refused


@pytest.mark.parametrize("style", ["reference", "short"])
@pytest.mark.parametrize("release", ["2.1", "3.0", "3.1"])
def test_we_agree_with_xmllint_in_both_directions(release, style):
    write_mutants(Grammar(release), style)
    onixreg("check", "mutants", "-o", "report.json", statuses=(0, 1))
    feeds = {feed["file"]: feed for feed in json.loads(Path("report.json").read_text("utf-8"))["feeds"]}
    found = {file: {(it["rule"], it["message"]) for holder in [feed, *feed["records"]] for it in holder["findings"]}
             for file, feed in feeds.items()}
    refused = refused_by_xmllint(list(feeds), release, style)
    originals = {file: re.sub(r"\d+\.xml", "0.xml", file) for file in feeds}
    print(f"{release} {style}: {len(set(originals.values()))} valid messages, {len(feeds)} files, {len(refused)} refused")
    assert refused & set(originals.values()) == set() and len(refused) > 300
    assert sorted(file for file in refused if feeds[file]["valid_onix"]) == []
    assert [(file, it) for file in sorted(feeds.keys() - refused) for it in found[file] if IS_OF_SCHEMA(it[0])] == []
    # These messages lack most of a registration, and such an error already speaks of all that is inside its element.
    assert sorted(file for file in refused if not found[file] - found[originals[file]] and file.split("-")[1] not in SUBSET) == []
