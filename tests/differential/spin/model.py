"""Reads the part of CIAO that the comparison with SPIN needs, from what `ciao lower` prints."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

Tokens = list[str]

SECTIONS = {"events", "effects", "conditions", "assertions", "variables", "states"}
ENDS = SECTIONS | {"class", "scheme", "objects", "links", "public", "."}
OPERATORS = {"+", "-", "*", "%", "=", "!=", "<", "<=", ">", ">=", "&", "|"}


def tokenize(text: str) -> Tokens:
    return re.findall(r'"[^"]*"|\w+|->|<-|:=|[!<>]=|\S', re.sub(r"//.*", "", text))


@dataclass
class Branch:
    actions: list[tuple[str, str, list[Tokens]]]  # "set" or "call", a name, and the operands
    target: str


@dataclass
class Transition:
    event: str
    operands: list[Tokens]  # the variables, or the delay of `after`
    guard: Tokens | None
    branches: list[Branch]


@dataclass
class Class:
    events: dict[str, list[str]] = field(default_factory=dict)  # the types of their parameters
    conditions: list[str] = field(default_factory=list)
    assertions: dict[str, Tokens] = field(default_factory=dict)
    variables: dict[str, Tokens] = field(default_factory=dict)
    states: dict[str, list[Transition]] = field(default_factory=dict)


@dataclass
class Program:
    constants: dict[str, Tokens] = field(default_factory=dict)
    objects: dict[str, tuple[Class, str]] = field(default_factory=dict)
    links: dict[tuple[str, str], list[tuple[str, str]]] = field(default_factory=dict)
    public: list[tuple[str, str]] = field(default_factory=list)


class Parser:
    def __init__(self, text: str) -> None:
        self.tokens = tokenize(text)[::-1]

    def peek(self) -> str:
        return self.tokens[-1] if self.tokens else "."

    def take(self) -> str:
        return self.tokens.pop()

    def accept(self, token: str) -> bool:
        return self.peek() == token and bool(self.take())

    def in_section(self) -> bool:
        return self.peek() not in ENDS

    def operands(self) -> list[Tokens]:
        found = []
        if self.accept("("):
            while not self.accept(")"):
                found.append(self.expression())
                self.accept(",")
        return found

    def expression(self) -> Tokens:
        """Its tokens, with CIAO's `if` in Promela's form."""
        if self.peek() in ("!", "-"):
            return [self.take(), *self.expression()]
        if self.accept("if"):
            test, one, other = self.operands()
            found = ["(", *test, "->", *one, ":", *other, ")"]
        elif self.peek() == "(":
            found = ["(", *self.operands()[0], ")"]
        else:
            found = [self.take()]
        if self.peek() in OPERATORS:
            found += [self.take(), *self.expression()]
        return found

    def branch(self) -> Branch:
        actions = []
        while self.accept("/") or self.accept(";"):
            name = self.take()
            actions.append(("set", name, [self.expression()]) if self.accept(":=")
                           else ("call", name, self.operands()))
        self.take()
        return Branch(actions, self.take())

    def transition(self) -> Transition:
        event, operands = self.take(), self.operands()
        if not self.accept("["):
            return Transition(event, operands, None, [self.branch()])
        guard = self.expression()
        self.take()
        then = self.branch()
        assert [self.take() for _ in range(3)] == ["[", "else", "]"]
        return Transition(event, operands, guard, [then, self.branch()])

    def member(self, section: str, into: Class) -> None:
        name, types = self.take(), []
        if section == "states":
            transitions = into.states.setdefault(name, [])
            while self.accept("->"):
                transitions.append(self.transition())
                for branch in transitions[-1].branches:
                    into.states.setdefault(branch.target, [])
            return
        if self.accept("("):
            while not self.accept(")"):
                if self.take() == ":":
                    types.append(self.take())
        if self.accept(":"):
            self.take()
        body = self.expression() if self.accept(":=") or self.accept("<-") else ["-", "1"]
        if section == "events":
            into.events[name] = types
        elif section == "conditions":
            into.conditions.append(name)
        elif section != "effects":
            getattr(into, section)[name] = body

    def qualified(self) -> tuple[str, str]:
        owner = self.take()
        return owner, self.take() if self.accept(".") else ""

    def program(self) -> Program:
        program, classes = Program(), {}
        self.take(), self.take()
        self.accept("constants")
        while self.in_section():
            name, _ = self.take(), self.take()
            program.constants[name] = self.expression()
        while self.accept("class"):
            into = classes[self.take()] = Class()
            while self.peek() in SECTIONS:
                section = self.take()
                while self.in_section():
                    self.member(section, into)
        self.take(), self.take()
        while self.in_section():
            name, _, _, kind, _, state, _ = (self.take() for _ in range(7))
            program.objects[name] = classes[kind], state
            classes[kind].states.setdefault(state, [])
        self.accept("links")
        while self.in_section():
            (owner, name), _, target = self.qualified(), self.take(), self.qualified()
            program.links.setdefault((owner, name or target[1]), []).append(target)
        self.accept("public")
        while self.in_section():
            owner, name = self.qualified()
            if name in program.objects[owner][0].events:
                program.public.append((owner, name))
        return program
