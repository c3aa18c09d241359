"""Random Monaco programs, as trees and as text.

A boss has two workers in an array, and each of the three has a log. A node is a tuple that starts
with its kind. A member calls only later members, so nothing reaches itself. Half of the programs
are padded with routines and branches that do nothing, which gives their scan a tree of flags.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from random import Random
from typing import Any

Node = tuple[Any, ...]
KINDS = {"r": "ROUTINE", "a": "ACTION", "f": "FUNCTION"}
MEMBERS = ["r0", "r1", "r2", "a0", "a1", "f0", "f1"]
ARRAYS = {"table": [1, 1, 1], "scratch": [3, 1] + [0] * 10}  # a variable, and a local


@dataclass
class Program:
    members: dict[str, dict[str, Node]]  # by component and name
    binding: Node
    cycle: int
    limit: int
    has_clock: bool  # without one, a log is a component, and what it is told shows in the trace
    padding: int  # so many idle routines follow each member, and empty branches each branch


@dataclass
class Writer:
    """Makes up the body of one member."""

    random: Random
    has_clock: bool
    is_boss: bool
    member: str
    names: list[str] = field(default_factory=lambda: ["x", "y", "n", "own"])

    def chance(self, share: float) -> bool:
        return self.random.random() < share

    def call(self, kind: str, depth: int) -> Node | None:
        if self.is_boss and self.chance(0.5):
            index: Node = ("literal", self.random.randrange(2))
            if self.chance(0.5):
                index = ("MOD", self.number(0), ("literal", 2 if self.chance(0.97) else 3))
            name = self.random.choice([name for name in MEMBERS if name[0] == kind])
            return ("call", index, name, self.number(depth))
        later = [name for name in MEMBERS[MEMBERS.index(self.member) + 1:] if name[0] == kind]
        return ("call", None, self.random.choice(later), self.number(depth)) if later else None

    def element(self, arrays: list[str]) -> Node:
        name = self.random.choice(arrays if "own" in self.names else ["table"])
        bound = len(ARRAYS[name]) + self.chance(0.02)
        index = ("MOD", self.number(0), ("literal", bound))
        return ("element", name, index if self.chance(0.7) else self.literal(2))

    def number(self, depth: int) -> Node:
        if depth > 0 and self.chance(0.1):
            return self.element(list(ARRAYS)) if self.chance(0.8) else ("half", self.number(0))
        if depth > 0 and self.chance(0.5):
            call = self.call("f", depth - 1) if self.chance(0.5) else None
            divisor = self.number(0) if self.chance(0.02) else ("literal", 5)
            return call or ("MOD", ("+", self.number(depth - 1), self.number(depth - 1)), divisor)
        leaves: list[Node] = [("name", name) for name in self.names]
        leaves += [("literal", self.random.randrange(5)), ("sensor",)]
        leaves += [("name", "NOW")] * self.has_clock + [("name", "given")] * (not self.is_boss)
        return self.random.choice(leaves)

    def condition(self, timed: bool, depth: int = 1) -> Node:
        if depth > 0 and self.chance(0.25):
            sides = [self.condition(timed, depth - 1) for _ in range(2)]
            return (self.random.choice(["AND", "OR"]), *sides)
        if timed and self.chance(0.5):
            return ("TIMEOUT", self.number(1) if self.chance(0.1) else self.literal(9))
        return (self.random.choice(["=", "=", "<", "<>"]), self.number(1), self.number(0))

    def literal(self, most: int) -> Node:
        return ("literal", self.random.randint(1, most))

    def body(self, depth: int, reactive: bool, may_return: bool) -> list[Node]:
        count = self.random.randint(1, 3)
        return [self.statement(depth, reactive, may_return) for _ in range(count)]

    def block(self, depth: int, may_return: bool) -> Node:
        handlers = [
            (self.condition(True), self.body(depth - 1, True, may_return), self.chance(0.4))
            for _ in range(self.random.randint(0, 2))
        ]
        return ("BEGIN", self.body(depth, True, may_return), handlers)

    def reactive(self, depth: int, may_return: bool) -> Node:
        choice = self.random.randrange(6 if depth > 0 else 2)
        if choice < 2:
            return (self.call("r", 1) if choice else None) or ("WAIT", self.condition(True))
        if choice == 2:
            count = self.random.randint(1, 3)
            return ("PARALLEL", [self.body(depth - 1, True, False) for _ in range(count)])
        if choice == 3:
            rest = ("WAIT", ("TIMEOUT", self.literal(3)))
            return ("WHILE", self.condition(False), self.body(depth - 1, True, may_return) + [rest])
        return self.block(depth - 1, may_return)

    def statement(self, depth: int, reactive: bool, may_return: bool) -> Node:
        is_function = self.member[0] == "f"
        if reactive and self.chance(0.5):
            return self.reactive(depth, may_return)
        if depth > 0 and self.chance(0.2):
            arms = [self.body(depth - 1, reactive, may_return) for _ in range(2)]
            return ("IF", self.condition(False), *arms)
        if depth > 0 and self.chance(0.1):
            bounds, counter = (self.number(1), self.literal(3)), f"i{depth}"
            self.names.append(counter)
            body = self.body(depth - 1, False, may_return)
            return ("FOR", self.names.pop(), *bounds, body)
        if may_return and self.chance(0.05):
            return ("RETURN", self.number(1) if is_function else None)
        if self.chance(0.1):
            return ("store", self.element(["scratch"] if is_function else list(ARRAYS)),
                    self.number(1))
        if is_function or self.chance(0.35):
            targets = ["n", "own"] if is_function else ["x", "y", "n", "own"]
            return (":=", self.random.choice(targets), self.number(2))
        action = self.call("a", 1) if self.chance(0.3) else None
        mark = ("literal", self.random.randrange(99) * 100)
        return action or ("say", ("+", mark, self.number(1)))

    def whole(self) -> Node:
        if self.member[0] == "r":
            return self.block(3, True)
        if self.member[0] == "a":
            return ("BEGIN", self.body(2, False, True), [])
        if self.chance(0.5):
            return ("BEGIN", self.body(2, False, True) + [("RETURN", self.number(1))], [])
        self.names.remove("own")
        choice: Node = ("IF", self.condition(False), [("RETURN", self.number(1))], [])
        return ("BEGIN", [choice, ("RETURN", self.number(2))], [])


def make_program(random: Random) -> Program:
    has_clock = random.random() < 0.7
    members = {
        owner: {name: Writer(random, has_clock, owner == "Boss", name).whole() for name in MEMBERS}
        for owner in ("Boss", "Worker")
    }
    binding = ("+", ("name", "x"), ("sensor",))
    cycle, limit = random.choice([1, 1, 2, 3]), random.choice([12, 99])
    return Program(members, binding, cycle, limit, has_clock, random.choice([0, 0, 4, 17]))


def spell_all(body: list[Node]) -> str:
    return "".join(spell(node) + (";\n" if node[0] == "call" else "\n") for node in body)


def spell(node: Node) -> str:
    kind, *parts = node
    if kind in ("literal", "name"):
        return str(parts[0])
    if kind == "sensor":
        return "log.level()"
    if kind == "call":
        place = f"worker[{spell(parts[0])}]." if parts[0] else ""
        return f"{place}{parts[1]}({spell(parts[2])})"
    if kind == "element":
        return f"{parts[0]}[{spell(parts[1])}]"
    if kind == "half":
        return f"INT({spell(parts[0])} / 2.0)"
    if kind == "store":
        return f"{spell(parts[0])} := {spell(parts[1])};"
    if kind == "TIMEOUT":
        return f"TIMEOUT({spell(parts[0])})"
    if kind == "say":
        return f"log.say({spell(parts[0])});"
    if kind == ":=":
        return f"{parts[0]} := {spell(parts[1])};"
    if kind in ("WAIT", "RETURN"):
        return f"{kind} {spell(parts[0]) if parts[0] else ''};"
    if kind == "IF":
        arms = f"{spell_all(parts[1])}ELSE\n{spell_all(parts[2])}" if parts[2] else None
        return f"IF {spell(parts[0])} THEN\n{arms or spell_all(parts[1])}END_IF"
    if kind == "FOR":
        bounds = f"{spell(parts[1])} TO {spell(parts[2])}"
        return f"FOR {parts[0]} := {bounds} LOOP\n{spell_all(parts[3])}END_LOOP"
    if kind == "WHILE":
        return f"WHILE {spell(parts[0])} LOOP\n{spell_all(parts[1])}END_LOOP"
    if kind == "PARALLEL":
        return "PARALLEL\n" + "||\n".join(map(spell_all, parts[0])) + "END"
    if kind == "BEGIN":
        handlers = "".join(
            f"ON {spell(condition)}\n{spell_all(body)}{'RESUME; ' * resumes}"
            for condition, body, resumes in parts[1]
        )
        return f"BEGIN\n{spell_all(parts[0])}{handlers}END"
    return f"({spell(parts[0])} {kind} {spell(parts[1])})"


def spell_head(name: str) -> str:
    return f"{KINDS[name[0]]} {name}(n: INT){': INT' * (name[0] == 'f')}"


def spell_member(name: str, block: Node, padding: int) -> str:
    text = spell(block).replace("||", "|| " * (1 + 2 * padding))
    own = "own : INT := 1; " * ("own" in text)
    own += "scratch : INT[12] := [3, 1];" * ("scratch" in text)
    idle = "".join(f"ROUTINE {name}_{i}() BEGIN END {name}_{i}\n" for i in range(padding))
    return f"{spell_head(name)} {own and 'VARS ' + own}\n{text} {name}\n{idle}"


def spell_members(program: Program, owner: str) -> str:
    return "VARS x : INT; y : INT := 2; table : INT[3] := 1;\n" + "".join(
        spell_member(name, block, program.padding) for name, block in program.members[owner].items()
    )


QUIET_LOG = """
INTERFACE ISensor FUNCTION level(): INT; END ISensor
NATIVE Sensor IMPLEMENTS ISensor;
COMPONENT Log IMPLEMENTS ILog SUBCOMPONENTS sensor : ISensor; VARS said : INT;
  FUNCTION level(): INT BEGIN RETURN sensor.level(); END level
  ACTION say(n: INT) BEGIN said := n; END say
END Log
"""


def spell_program(program: Program) -> str:
    quiet = not program.has_clock
    return f"""
INTERFACE ILog FUNCTION level(): INT; ACTION say(n: INT); END ILog
{QUIET_LOG if quiet else "NATIVE Log IMPLEMENTS ILog;"}
INTERFACE IWorker INPUTS given : INT; {"; ".join(map(spell_head, MEMBERS))}; END IWorker
COMPONENT Worker IMPLEMENTS IWorker SUBCOMPONENTS log : ILog;
{spell_members(program, "Worker")}END Worker
COMPONENT Boss SUBCOMPONENTS worker : IWorker[2]; log : ILog;
BINDINGS worker.given := {spell(program.binding)};
{spell_members(program, "Boss")}END Boss
SETUP CYCLE {program.cycle} LIMIT {program.limit}
VARS boss : Boss; worker : Worker[2]; log : Log[3]; {"sensor : Sensor[3];" * quiet}
BEGIN
  FOR i := 0 TO 1 LOOP boss.worker[i] := worker[i]; worker[i].log := log[i]; END_LOOP
  {"FOR i := 0 TO 2 LOOP log[i].sensor := sensor[i]; END_LOOP" * quiet}
  boss.log := log[2];
  worker[1].r0(3);
END
"""
