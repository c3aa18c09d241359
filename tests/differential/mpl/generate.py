"""Writes the random MPL program of a seed.

Every program is in the grammar and ends: each loop, backward jump and call that could go on for
ever spends the global `fuel`. Half of them also have slips, where a choice is made with no regard
for types, scopes or order. The others can still read an unset or dead place, or overflow.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TypeVar

T = TypeVar("T")

# Few, so that they hide each other; and among them, words of CIAO and of the rule files.
NAMES = "a b x y p result frame state tick len base name integer signal count array pointer".split()
FUNCTIONS = ["f", "g", "h", "text"]
LABELS = ["k", "l", "x"]
EXTREMES = [2**63 - 1, -(2**63), 2**62, 2**32, -1]
LENGTH = 3


@dataclass(frozen=True)
class Type:
    kind: str
    target: Type | None = None  # what it points to, holds or returns
    parameters: tuple[Type, ...] = ()

    @property
    def inner(self) -> Type:
        assert self.target is not None
        return self.target

    def __str__(self) -> str:
        if self.kind == "function":
            return f"[function of [{words(self.parameters)}] {self.target}]"
        return f"[{self.kind} of {self.target}]" if self.target else self.kind


INT, BOOL, VOID, MISSING = Type("int"), Type("bool"), Type("void"), Type("Missing")


def words(items: Sequence[object]) -> str:
    return " ".join(map(str, items))


@dataclass
class Scope:
    variables: dict[str, Type] = field(default_factory=dict)
    behind: list[str] = field(default_factory=list)  # the labels that a goto can reach
    ahead: list[str] = field(default_factory=list)


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.slip_rate = self.pick([0, 0, 0, 0.002, 0.005, 0.02])
        self.types = [INT, BOOL]
        self.structures: dict[Type, dict[str, Type]] = {}
        self.functions: list[tuple[str, Type]] = []  # that may be called from here
        self.spares: dict[Type, str] = {}  # for each type, a global that nothing hides
        self.scopes = [Scope()]
        self.result: Type | None = None
        self.in_loop = False
        self.may_call = True

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def between(self, least: int, most: int) -> int:
        return least + int(self.random.random() * (most - least + 1))

    def pick(self, items: Sequence[T]) -> T:
        return items[self.between(0, len(items) - 1)]

    def slips(self) -> bool:
        return self.chance(self.slip_rate)

    def any_type(self) -> Type:
        return self.pick([INT, INT, BOOL] + self.types * 2)

    def spelled(self, type_: Type) -> Type:
        return self.pick([MISSING, Type("Late"), self.any_type()]) if self.slips() else type_

    def variable(self, type_: Type) -> str:
        if self.slips():
            return self.pick(NAMES + FUNCTIONS + ["late"])
        visible = {name: t for scope in self.scopes for name, t in scope.variables.items()}
        fitting = [name for name, t in visible.items() if t == type_]
        return self.pick(fitting * 2 + [self.spares[type_]])

    # Expressions.

    def literal(self, type_: Type) -> str:
        if type_ == BOOL:
            return self.pick(["true", "false"])
        return str(self.pick(EXTREMES) if self.chance(0.01) else self.between(-3, 9))

    def index(self, depth: int) -> str:
        if self.slips() or self.chance(0.01):
            return self.expression(INT, depth)
        if self.chance(0.7):
            return str(self.between(0, LENGTH - 1))
        return f"((({self.expression(INT, depth)} mod {LENGTH}) + {LENGTH}) mod {LENGTH})"

    def parts(self, type_: Type, depth: int) -> list[Callable[[], str]]:
        """The ways to name a place of this type that is no variable, without their brackets."""

        def target(pointer: Type) -> Callable[[], str]:
            return lambda: f"* {self.expression(pointer, depth)}"

        def element(array: Type) -> Callable[[], str]:
            return lambda: f"{self.expression(array, depth)} [{self.index(depth)}]"

        def member(structure: Type, name: str) -> Callable[[], str]:
            return lambda: f"{self.expression(structure, depth)} . {'z' if self.slips() else name}"

        ways = [target(t) for t in self.types if t == Type("pointer", type_)]
        ways += [element(t) for t in self.types if t == Type("array", type_)]
        for structure, fields in self.structures.items():
            ways += [member(structure, name) for name, t in fields.items() if t == type_]
        return ways

    def call(self, result: Type | None, depth: int) -> str | None:
        callees = [(name, t) for name, t in self.functions if result in (None, t.target)]
        if not callees or not self.may_call:
            return None
        name, type_ = self.pick(callees)
        if type_ in self.spares and self.chance(0.4):
            name = self.expression(type_, depth)
        elif self.slips():
            name = self.pick(FUNCTIONS + NAMES + ["later", "7"])
        parameters = type_.parameters[1:] if self.slips() else type_.parameters
        return f"(fun-call {name} ({words([self.expression(t, depth) for t in parameters])}))"

    def fresh(self, type_: Type) -> str:
        if type_.kind == "pointer":
            return f"(new-pointer {self.spelled(type_.inner)})"
        if type_.kind == "array":
            length = self.pick(["-1", "0", "true"]) if self.slips() else LENGTH
            return f"(new-array {self.spelled(type_.inner)} {length})"
        return f"(new-struct {'Late' if self.slips() else type_})"

    def operation(self, type_: Type, depth: int) -> str:
        if type_ == INT:
            operator, operands = self.pick("+ + - - * div mod".split()), INT
            if operator in ("div", "mod") and self.chance(0.9):
                return f"({self.expression(INT, depth)} {operator} {self.pick([2, 3, 7, -1, -4])})"
        elif self.chance(0.1):
            return f"(not {self.expression(BOOL, depth)})"
        elif self.chance(0.3):
            first = self.pick(self.types + [VOID])
            second = first if self.chance(0.8) else self.any_type()
            left, right = self.expression(first, depth), self.expression(second, depth)
            return f"({left} {self.pick(['=', '!='])} {right})"
        elif self.chance(0.5):
            operator, operands = self.pick(["<", "<=", ">", ">="]), INT
        else:
            operator, operands = self.pick(["and", "or", "=>", "<=>"]), BOOL
        return f"({self.expression(operands, depth)} {operator} {self.expression(operands, depth)})"

    def expression(self, type_: Type, depth: int) -> str:
        if self.slips():
            type_ = self.pick(self.types + [VOID])
        if type_ == VOID:
            return self.call(VOID, depth - 1) or "0" if depth > 0 else "0"
        is_basic = type_ in (INT, BOOL)
        if depth > 0:
            if self.chance(0.2) and (call := self.call(type_, depth - 1)):
                return call
            if self.chance(0.3) and (ways := self.parts(type_, depth - 1)):
                return f"({self.pick(ways)()})"
            if is_basic and self.chance(0.7):
                return self.operation(type_, depth - 1)
        if is_basic:
            return self.literal(type_) if self.chance(0.35) else self.variable(type_)
        if type_.kind == "pointer" and self.chance(0.3):
            return f"(& {self.variable(type_.inner)})"
        if type_.kind != "function" and self.chance(0.01):
            return self.fresh(type_)
        return self.variable(type_)

    def right_side(self, type_: Type) -> str:
        overloads = [name for name, t in self.functions if t == type_ or self.slips()]
        if overloads and self.chance(0.5):
            return self.pick(overloads)
        return self.expression(type_, 2)

    # Statements.

    def filled(self, name: str, type_: Type) -> list[str]:
        """Gives a variable a new object, with all its places set."""
        if type_ in (INT, BOOL):
            return [f"({name} := {self.literal(type_)})"]
        if type_.kind == "function":
            return [f"({name} := {self.pick([f for f, t in self.functions if t == type_])})"]
        if type_.kind == "pointer":
            places = {f"* {name}": type_.inner}
        elif type_.kind == "array":
            places = {f"{name} [{i}]": type_.inner for i in range(LENGTH)}
        else:
            places = {f"{name} . {part}": t for part, t in self.structures[type_].items()}
        stores = [f"({place} := {self.expression(t, 0)})" for place, t in places.items()]
        return [f"({name} := {self.fresh(type_)})"] + stores

    def declaration(self) -> list[str]:
        variables = self.scopes[-1].variables
        free = [name for name in NAMES if name not in variables]
        if not free:
            return []
        name = self.pick(NAMES + FUNCTIONS if self.slips() else free)
        type_ = self.any_type()
        variables[name] = MISSING  # it already hides the outer one, but is still unset
        if self.chance(0.02):
            stores = []
        elif self.chance(0.5) and type_.kind != "function":
            stores = self.filled(name, type_)
        else:
            stores = [f"({name} := {self.right_side(type_)})"]
        variables[name] = type_
        return [f"(var {name} {self.spelled(type_)})"] + stores

    def assignment(self) -> str:
        type_ = self.any_type()
        ways = self.parts(type_, 1)
        place = self.pick(ways)() if ways and self.chance(0.5) else self.variable(type_)
        return f"({place} := {self.right_side(type_)})"

    def jump(self) -> str | None:
        ways = [f"(goto {label})" for scope in self.scopes for label in scope.behind + scope.ahead]
        if self.in_loop:
            ways += ["(break)", "(continue)"]
        if self.result is not None:
            ways.append(self.returning(2))
        if self.slips():
            ways = ["(break)", "(continue)", "(return)", "(return 1)"]
            ways.append(f"(goto {self.pick(LABELS)})")
        if not ways:
            return None
        condition = f"((fuel > 0) and {self.expression(BOOL, 1)})"
        return f"(if-m {condition} then (block (fuel := (fuel - 1)) {self.pick(ways)}))"

    def returning(self, depth: int) -> str:
        assert self.result is not None
        if self.result == VOID:
            return "(return)"
        return f"(return {self.expression(self.result, depth)})"

    def loop(self, depth: int) -> str:
        condition = f"((fuel > {self.between(0, 30)}) and {self.expression(BOOL, 2)})"
        outer, self.in_loop = self.in_loop, True
        body = self.block(depth, "(fuel := (fuel - 2))")
        self.in_loop = outer
        return f"(while-m {condition} do {body})"

    def deletion(self) -> str | None:
        pointers = [t for t in self.types if t.kind == "pointer"]
        if not pointers:
            return None
        type_ = self.pick(pointers)
        name = self.variable(type_)
        renewal = self.filled(name, type_) if self.chance(0.8) else []
        return f"(block (delete-pointer {name}) {words(renewal)})"

    def statement(self, depth: int) -> str:
        roll = self.random.random() * (1 if depth > 0 else 0.68)
        if roll < 0.22:
            text: str | None = self.assignment()
        elif roll < 0.44:
            text = None
        elif roll < 0.54:
            text = self.call(None, 1)
        elif roll < 0.66:
            text = self.jump()
        elif roll < 0.68:
            text = self.deletion()
        elif roll < 0.8:
            text = f"(if-m {self.expression(BOOL, 2)} then {self.statement(depth - 1)}"
            text += f" else {self.statement(depth - 1)})" if self.chance(0.5) else ")"
        else:
            text = self.loop(depth - 1) if roll < 0.89 else self.block(depth - 1)
        return text or f"(print {self.expression(self.pick([INT, INT, BOOL]), 3)})"

    def items(self, depth: int, stretches: int) -> list[str]:
        """Stretches of declarations, then statements and the labels that they can jump to."""
        scope, items, unused = self.scopes[-1], [], list(LABELS)
        for _ in range(stretches):
            for _ in range(self.between(0, 2)):
                items += self.declaration()
            scope.ahead = [unused.pop()] if unused and self.chance(0.35) else []
            for _ in range(self.between(1, 3)):
                if scope.ahead and self.chance(0.4):
                    scope.behind.append(scope.ahead.pop())
                    items.append(f"(label {scope.behind[-1]})")
                items.append(self.statement(depth))
            items += [f"(label {label})" for label in scope.ahead]
            scope.behind, scope.ahead = [], []
        return items

    @contextmanager
    def scope(self, variables: dict[str, Type]) -> Iterator[None]:
        self.scopes.append(Scope(variables))
        yield
        self.scopes.pop()

    def block(self, depth: int, first: str = "", last: Callable[[], str] = str) -> str:
        with self.scope({}):
            lines = [first, *self.items(depth, self.between(1, 2)), last()]
        return "(block\n" + "\n".join(line for line in lines if line) + ")"

    # The top level.

    def function(self, name: str, type_: Type) -> str:
        start = self.between(0, len(NAMES) - 4)
        parameters = dict(zip(NAMES[start:], type_.parameters))
        self.result = type_.inner
        with self.scope(dict(parameters)):
            guard = f"(if-m (fuel < 1) then {self.returning(0)}) (fuel := (fuel - 1))"
            self.may_call = self.chance(0.7)
            body = self.block(1, guard, lambda: "" if self.slips() else self.returning(2))
        self.result, self.may_call = None, True
        formals = words([f"({x} {self.spelled(t)})" for x, t in parameters.items()])
        return f"(function {name} ({formals}) {self.spelled(type_.inner)} {body})"

    def invent_types(self) -> list[str]:
        declarations = []
        for number in range(self.between(0, 6)):
            kind = self.pick(["pointer", "pointer", "array", "struct", "function"])
            inner = self.any_type()
            type_ = self.signature() if kind == "function" else Type(kind, inner)
            if kind == "struct":
                type_ = Type(self.pick(["Node", "x"]) + str(number))
                parts = NAMES[: self.between(0, 3)]
                fields = {part: self.pick([type_] + self.types * 2) for part in parts}
                self.structures[type_] = fields
                spelt = words([f"({part} {self.spelled(t)})" for part, t in fields.items()])
                declarations.append(f"(struct {type_} ({spelt}))")
            if type_ not in self.types:
                self.types.append(type_)
        return declarations

    def signature(self) -> Type:
        parameters = tuple(self.any_type() for _ in range(self.between(0, 3)))
        return Type("function", VOID if self.chance(0.25) else self.any_type(), parameters)

    def invent_functions(self) -> None:
        wanted = [t for t in self.types if t.kind == "function"] * self.between(1, 2)
        for type_ in wanted + [self.signature() for _ in range(self.between(0, 3))]:
            taken = [name for name, t in self.functions if t.parameters == type_.parameters]
            free = [name for name in FUNCTIONS if name not in taken]
            self.functions.append((self.pick(free or [f"f{len(self.functions)}"]), type_))

    def program(self) -> str:
        lines = ["(var fuel int) (fuel := 40)", *self.invent_types()]
        self.invent_functions()
        self.spares = {t: f"spare{i}" for i, t in enumerate(self.types)}
        self.scopes[0].variables = {name: self.any_type() for name in NAMES[: self.between(0, 3)]}
        variables = {name: t for t, name in self.spares.items()} | self.scopes[0].variables
        declarations = [f"(var {name} {t})" for name, t in variables.items()]
        functions = [self.function(name, t) for name, t in self.functions]
        lines += declarations + functions if self.chance(0.5) else functions + declarations

        own, self.scopes[0].variables = self.scopes[0].variables, {}
        lines += [line for name, t in variables.items() for line in self.filled(name, t)]
        self.scopes[0].variables = own
        lines += self.items(2, self.between(1, 3))
        lines += ["(struct Late ())", "(var late int) (late := 1)"]
        lines.append("(function later () int (return 2))")
        if functions and self.chance(10 * self.slip_rate):
            lines.append(self.pick(functions + declarations + lines[1:2]))
        if functions and self.chance(10 * self.slip_rate):  # too late for some of its callers
            lines.append(lines.pop(lines.index(self.pick(functions + declarations))))
        lines += [self.statement(1), "(print fuel)"]
        return "\n".join(lines) + "\n"


def program(seed: int) -> str:
    return Generator(seed).program()
