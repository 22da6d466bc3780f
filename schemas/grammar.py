"""Works out from one of EDItEUR's schemas what each element may hold. schemas/README.md has the columns."""
import xml.etree.ElementTree as ElementTree
from collections.abc import Iterator
from pathlib import Path
from xml.etree.ElementTree import Element

from automaton import Particle, automaton

XS = "{http://www.w3.org/2001/XMLSchema}"
PARTICLES = {XS + name for name in ("element", "group", "sequence", "choice")}
KINDS = {
    "dt.NonEmptyString": "line", "dt.DateOrDateTime": "moment", "dt.EmailString": "email", "dt.Year": "year",
    "dt.YearOrYearRange": "years", "dt.NonEmptyURI": "uri", "dt.RomanNumeralString": "roman",
    "dt.TimeOrDuration": "duration", "dt.PercentDecimal": "percent", "dt.Integer": "signed",
    "NonEmptyString": "text", "DateOrDateTime": "moment-2.1",
    "xs:string": "any", "xs:int": "signed", "xs:NMTOKEN": "token", "xs:ID": "name", "xs:IDREFS": "text",
}
GENERAL = "generalAttributes"
# Their values are the element's own two names.
NAMING_ATTRIBUTES = ("refname", "shortname")
Row = tuple[str, ...]


def particles(node: Element) -> list[Element]:
    return [part for part in node if part.tag in PARTICLES]


class Schema:
    def __init__(self, xsd: Path) -> None:
        main = ElementTree.parse(xsd).getroot()
        included = (ElementTree.parse(xsd.parent / it.attrib["schemaLocation"]).getroot() for it in main.findall(XS + "include"))
        roots = [main, *included]
        self.elements, self.groups, self.attribute_groups, self.types, self.complex_types = (
            {node.attrib["name"]: node for root in roots for node in root.findall(XS + kind)}
            for kind in ("element", "group", "attributeGroup", "simpleType", "complexType"))
        for root in roots:
            self.elements |= {self.key(node): node for node in root.iter(XS + "element") if "type" in node.attrib}

    def key(self, node: Element) -> str:
        """An element's name, with that of its type if the name has several."""
        name = node.get("ref") or node.attrib["name"]
        return f"{name}#{node.attrib['type']}" if "type" in node.attrib and self.elements.get(name) is not node else name

    def layers(self, key: str) -> list[Element]:
        """The types that an element's own extends, and then its own."""
        element = self.elements[key]
        layer = self.complex_types[element.attrib["type"]] if "type" in element.attrib else element.find(XS + "complexType")
        layers: list[Element] = []
        while layer is not None:
            extension = layer.find(f"*/{XS}extension")
            layers[:0] = [layer] if extension is None else [layer, extension]
            layer = None if extension is None else self.complex_types.get(extension.attrib["base"])
        return layers

    def substitutes(self, name: str) -> Iterator[str]:
        if self.elements[name].get("abstract") != "true":
            yield name
        for other, node in self.elements.items():
            if node.get("substitutionGroup") == name:
                yield from self.substitutes(other)

    def particle(self, node: Element) -> Particle:
        if node.tag == XS + "element":
            once = Particle(parts=[Particle(name) for name in self.substitutes(self.key(node))], is_choice=True)
        else:
            parts = particles(self.groups[node.attrib["ref"]] if "ref" in node.attrib else node)
            once = Particle(parts=[self.particle(part) for part in parts], is_choice=node.tag == XS + "choice")
        most = node.get("maxOccurs", "1")
        further: list[Particle] = []
        for _ in range(1, 1 if most == "unbounded" else int(most)):
            further = [Particle(parts=[once, *further], is_optional=True)]
        return Particle(parts=[once, *further], is_optional=node.get("minOccurs") == "0", repeats=most == "unbounded")

    def kind_of(self, name: str) -> str:
        if name in KINDS:
            return KINDS[name]
        definition = self.types[name]
        if name.startswith("List") and name[4:].isdigit():
            return name.removeprefix("List") if definition.find(f"*/{XS}enumeration") is not None else "any"
        if (items := next(definition.iter(XS + "list"), None)) is not None:
            may_be_empty = next(definition.iter(XS + "minLength"), None) is None
            return self.kind_of(items.attrib["itemType"]) + ("*" if may_be_empty else "+")
        facets = definition[-1]
        if name.endswith(("Integer", "Decimal", "OrZero")):
            has_zero = facets.attrib["base"] == "xs:nonNegativeInteger" or facets.find(XS + "minInclusive") is not None
            return ("decimal" if "Decimal" in name else "integer") + ("-or-0" if has_zero else "")
        if name.startswith("dt.MultiLevelNumber"):
            has_zero = "[1-9]" not in next(facets.iter(XS + "pattern")).attrib["value"]
            return ("levels" if name.endswith("Hyphen") else "numbers") + ("-or-0" if has_zero else "")
        return self.choices(definition) or self.kind_of(facets.attrib["base"])

    @staticmethod
    def choices(node: Element) -> str:
        return "".join("|" + entry.attrib["value"] for entry in node.iter(XS + "enumeration"))

    def attributes(self, holder: Element) -> Iterator[Element]:
        for part in holder:
            if part.tag == XS + "attribute":
                yield part
            elif part.tag == XS + "attributeGroup" and part.attrib["ref"] != GENERAL:
                yield from self.attributes(self.attribute_groups[part.attrib["ref"]])

    def attribute(self, node: Element) -> str:
        fixed = "|" + node.attrib["fixed"] if "fixed" in node.attrib else ""
        kind = fixed or self.choices(node) or self.kind_of(node.get("type", "xs:string"))
        return f"{node.attrib['name']}{'!' if node.get('use') == 'required' else ''}:{kind}"

    def keys(self, key: str) -> Iterator[str]:
        for unique in self.elements[key].findall(XS + "unique"):
            paths = (part.attrib["xpath"] for part in unique if "xpath" in part.attrib)
            yield " ".join(path.replace("onix:", "").replace(" ", "") for path in paths)

    def row(self, key: str) -> Row:
        layers = self.layers(key)
        attributes = {node.attrib["name"]: node for layer in layers for node in self.attributes(layer)}
        short = attributes.get("shortname")
        short_tag = key if short is None else short.get("fixed") or self.choices(short)[1:]
        own = " ".join(self.attribute(node) for name, node in attributes.items() if name not in NAMING_ATTRIBUTES)
        children, states = automaton(Particle(parts=[self.particle(part) for layer in layers for part in particles(layer)]))
        if not children:
            base = next((layer.attrib["base"] for layer in layers if "base" in layer.attrib), None)
            is_mixed = any(layer.get("mixed") == "true" for layer in layers)
            kind = "any" if is_mixed else "nothing" if base is None else self.kind_of(base)
            return key, short_tag, kind + ("?" if "default" in self.elements[key].attrib else ""), own
        kind = "markup" if any(layer.get("mixed") == "true" for layer in layers) else "elements"
        steps = (" ".join(["end" if may_end else "more", *(f"{rank}:{moves[name]}" for rank, name in enumerate(children) if name in moves)])
                 for may_end, moves in states)
        return key, short_tag, kind, own, " ".join(children), ";".join(steps), ";".join(self.keys(key))

    def facts(self) -> Iterator[Row]:
        yield "*", "", "", " ".join(map(self.attribute, self.attributes(self.attribute_groups[GENERAL])))
        yield from (self.row(key) for key in sorted(self.elements) if self.elements[key].get("abstract") != "true")
