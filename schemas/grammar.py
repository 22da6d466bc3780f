"""Works out from one of EDItEUR's schemas what each composite may hold, and in which order."""
import xml.etree.ElementTree as ElementTree
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree.ElementTree import Element

XS = "{http://www.w3.org/2001/XMLSchema}"
PARTICLES = {XS + name for name in ("element", "group", "sequence", "choice")}
TYPES = {
    "dt.NonEmptyString": "line", "dt.DateOrDateTime": "moment", "dt.EmailString": "email", "dt.Year": "year",
    "dt.YearOrYearRange": "years", "dt.MultiLevelNumberOrHyphen": "levels", "Flow": "markup",
    "SourceTypeCode": "3", "TextCaseCode": "14", "TextFormatCode": "34",
}
Row = tuple[str, ...]
Steps = dict[str, int]


@dataclass
class Positions:
    """Glushkov's automaton: a position for each element of a content model, and which may follow which."""

    names: list[str] = field(default_factory=lambda: [""])
    follows: list[set[int]] = field(default_factory=lambda: [set()])

    def add(self, name: str) -> int:
        self.names.append(name)
        self.follows.append(set())
        return len(self.names) - 1

    def link(self, ends: set[int], starts: set[int]) -> None:
        for end in ends:
            self.follows[end] |= starts


def particles(node: Element) -> list[Element]:
    return [part for part in node if part.tag in PARTICLES]


def minimal(steps: list[Steps], ends: list[bool]) -> list[tuple[bool, Steps]]:
    """The same automaton with its equivalent states merged (Moore). State 0 stays the first."""
    classes = [0] * len(steps)
    while True:
        traits = [(end, *sorted((name, classes[to]) for name, to in step.items()))
                  for step, end in zip(steps, ends, strict=True)]
        numbers = {trait: number for number, trait in enumerate(dict.fromkeys(traits))}
        refined = [numbers[trait] for trait in traits]
        if refined == classes:
            firsts = (classes.index(number) for number in range(len(numbers)))
            return [(ends[state], {name: classes[to] for name, to in steps[state].items()}) for state in firsts]
        classes = refined


class Schema:
    def __init__(self, xsd: Path) -> None:
        root = ElementTree.parse(xsd).getroot()
        self.elements = {node.attrib["name"]: node for node in root.iter(XS + "element") if "name" in node.attrib}
        self.groups, self.attribute_groups, self.types, self.complex_types = (
            {node.attrib["name"]: node for node in root.findall(XS + kind)}
            for kind in ("group", "attributeGroup", "simpleType", "complexType"))

    def content(self, name: str) -> Element:
        element = self.elements[name]
        own = (self.complex_types[element.attrib["type"]] if "type" in element.attrib
               else next(element.iter(XS + "complexType")))
        # Only EpubLicense extends a named type, and it is outside the subset.
        return next((self.complex_types.get(it.attrib["base"], own) for it in own.iter(XS + "extension")), own)

    def short_tag(self, name: str) -> str:
        attribute = next(a for a in self.content(name).iter(XS + "attribute") if a.get("name") == "shortname")
        return attribute.get("fixed") or next(attribute.iter(XS + "enumeration")).attrib["value"]

    def kind_of(self, base: str) -> str:
        if base.endswith(("Integer", "Decimal", "OrZero")):
            facets = self.types[base][-1]
            has_zero = facets.attrib["base"] == "xs:nonNegativeInteger" or facets.find(XS + "minInclusive") is not None
            return ("decimal" if "Decimal" in base else "integer") + ("-or-0" if has_zero else "")
        if TYPES.get(base) == "levels":
            pattern = next(self.types[base].iter(XS + "pattern")).attrib["value"]
            return "levels" if "[1-9]" in pattern else "levels-or-0"
        return base.removeprefix("List") if base.startswith("List") else TYPES[base]

    def kind(self, name: str) -> str:
        if particles(self.content(name)):
            return "elements"
        extension = next(self.content(name).iter(XS + "extension"), None)
        return "nothing" if extension is None else self.kind_of(extension.attrib["base"])

    def attributes(self, name: str) -> Iterator[Element]:
        for group in self.content(name).iter(XS + "attributeGroup"):
            yield from self.attribute_groups[group.attrib["ref"]].iter(XS + "attribute")

    def place(self, node: Element, positions: Positions) -> tuple[set[int], set[int], bool]:
        """Adds a particle. Gives the positions that may start and end it, and whether it may be left out."""
        if node.tag == XS + "element":
            first = {positions.add(node.get("ref") or node.attrib["name"])}
            last, optional = set(first), False
        else:
            first, last, optional = set(), set(), node.tag != XS + "choice"
            for part in particles(self.groups[node.attrib["ref"]] if "ref" in node.attrib else node):
                starts, ends, may_lack = self.place(part, positions)
                if node.tag == XS + "choice":
                    first, last, optional = first | starts, last | ends, optional or may_lack
                else:
                    positions.link(last, starts)
                    first, last = first | starts if optional else first, ends | last if may_lack else ends
                    optional = optional and may_lack
        if node.get("maxOccurs") == "unbounded":
            positions.link(last, first)
        return first, last, optional or node.get("minOccurs") == "0"

    def automaton(self, composite: str) -> tuple[list[str], list[tuple[bool, Steps]]]:
        """The children in order, and for each state whether the composite may end and where each child leads."""
        positions = Positions()
        positions.follows[0], last, optional = self.place(self.content(composite), positions)
        # A valid schema is deterministic, so no two positions that follow one have the same name.
        steps = [{positions.names[to]: to for to in sorted(follows)} for follows in positions.follows]
        ends = [optional, *(position in last for position in range(1, len(steps)))]
        return list(dict.fromkeys(positions.names[1:])), minimal(steps, ends)

    def keys(self, composite: str) -> Iterator[Row]:
        for unique in self.elements[composite].findall(XS + "unique"):
            selector, *fields = (part.attrib["xpath"].replace("onix:", "") for part in unique if "xpath" in part.attrib)
            yield "unique", composite, selector, " ".join(fields)

    def facts(self, composites: list[str], with_grammar: bool) -> Iterator[Row]:
        if with_grammar:
            for name, group in self.attribute_groups.items():
                for attribute in (a for a in group.iter(XS + "attribute") if "type" in a.attrib):
                    scope = "all" if name == "generalAttributes" else ""
                    yield "attribute", attribute.attrib["name"], self.kind_of(attribute.attrib["type"]), scope
        general = {a.get("name") for a in self.attribute_groups["generalAttributes"]}
        for composite in composites:
            children, states = self.automaton(composite)
            for child in children:
                row: Row = ("child", composite, child, self.short_tag(child))
                if with_grammar:
                    own = (a.attrib["name"] for a in self.attributes(child) if a.get("name") not in general)
                    row += (self.kind(child), " ".join(own))
                yield row
            if with_grammar:
                for may_end, steps in states:
                    moves = " ".join(f"{name}:{to}" for name, to in steps.items())
                    yield "state", composite, "end" if may_end else "more", moves
                yield from self.keys(composite)
