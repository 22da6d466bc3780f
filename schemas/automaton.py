"""Turns a content model of XML Schema into the smallest automaton that accepts the same children."""
from dataclasses import dataclass, field

Steps = dict[str, int]


@dataclass
class Particle:
    """An element if it has a name, and otherwise a sequence or a choice of its parts."""

    name: str = ""
    parts: list["Particle"] = field(default_factory=list)
    is_choice: bool = False
    is_optional: bool = False
    repeats: bool = False


@dataclass
class Positions:
    """Glushkov's automaton: a position for each element of a content model, and which may follow which."""

    names: list[str] = field(default_factory=lambda: [""])
    follows: list[set[int]] = field(default_factory=lambda: [set()])

    def link(self, ends: set[int], starts: set[int]) -> None:
        for end in ends:
            self.follows[end] |= starts

    def add(self, particle: Particle) -> tuple[set[int], set[int], bool]:
        """Gives the positions that may start and end the particle, and whether it may be left out."""
        first: set[int] = set()
        last: set[int] = set()
        optional = not particle.is_choice
        if particle.name:
            first, last, optional = {len(self.names)}, {len(self.names)}, False
            self.names.append(particle.name)
            self.follows.append(set())
        for part in particle.parts:
            starts, ends, may_lack = self.add(part)
            if particle.is_choice:
                first, last, optional = first | starts, last | ends, optional or may_lack
            else:
                self.link(last, starts)
                first, last = first | starts if optional else first, ends | last if may_lack else ends
                optional = optional and may_lack
        if particle.repeats:
            self.link(last, first)
        return first, last, optional or particle.is_optional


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


def automaton(model: Particle) -> tuple[list[str], list[tuple[bool, Steps]]]:
    """The children in order, and for each state whether the composite may end and where each child leads."""
    positions = Positions()
    positions.follows[0], last, optional = positions.add(model)
    # A valid schema is deterministic, so no two positions that follow one have the same name.
    steps = [{positions.names[to]: to for to in sorted(follows, reverse=True)} for follows in positions.follows]
    ends = [optional, *(position in last for position in range(1, len(steps)))]
    return list(dict.fromkeys(positions.names[1:])), minimal(steps, ends)
