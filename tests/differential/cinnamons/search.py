"""Runs a control network directly, to hold the lowering against.

Each part of the network is a generator. It yields when the search goes on forward past it, and
is resumed when the search comes backward into it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from driver import TooLong
from networks import GLOBALS, Arrow, Expression, Network, Routine, Statement, Step

Value = int | str | bool | None
FUEL = 250  # states entered; a longer search is left out


class Fault(Exception):
    """Its text is the kind of fault."""


class Enough(Exception):
    """No more solutions are wanted."""


@dataclass
class Cell:
    value: Value


Scope = dict[str, Cell]


def integer(value: Value) -> int:
    if not isinstance(value, int):
        raise Fault("type mismatch")
    return value


def operate(operator: object, left: Value, right: Value) -> Value:
    if operator in ("=", "!="):
        return (left == right) == (operator == "=")
    if operator == "+" and isinstance(left, str) and isinstance(right, str):
        if len(left + right) > 1000:
            raise TooLong
        return left + right
    a, b = integer(left), integer(right)
    if abs(a) > 10**9:
        raise TooLong
    if operator != "%":
        return a + b if operator == "+" else a - b
    if b == 0:
        raise Fault("division by zero")
    return a % b if a >= 0 else -(-a % b)


def first_random(seed: int) -> int:
    mask = 2**64 - 1
    mixed = (seed + 0x9E3779B97F4A7C15) & mask
    mixed = ((mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9) & mask
    mixed = ((mixed ^ (mixed >> 27)) * 0x94D049BB133111EB) & mask
    return 1 + (mixed ^ (mixed >> 31)) % (2**31 - 2)


class Search:
    def __init__(self, network: Network) -> None:
        self.network = network
        self.output: list[str] = []
        limit = network.options.get("MAXPATHCOST")
        self.globals = {"PATHCOST": Cell(0), "MAXPATHCOST": Cell(limit)}
        self.globals |= {name: Cell(self.value(it, {})) for name, (_, it) in GLOBALS.items()}
        self.open_calls: Counter[str] = Counter()
        self.outermost: Scope = {}
        self.solutions = 0
        self.fuel = FUEL
        self.random = first_random(integer(network.options.get("SEED", 1)))

    def limit(self, option: str) -> int:
        return integer(self.network.options.get(option, 10**9))

    def cell(self, name: object, scope: Scope) -> Cell:
        return scope[str(name)] if name in scope else self.globals[str(name)]

    def value(self, expression: Expression, scope: Scope) -> Value:
        match expression:
            case int():
                return expression
            case str():
                return expression[1:-1] if '"' in expression else self.cell(expression, scope).value
            case ("()", inner):
                return self.value(inner, scope)
        operator, left, right = expression
        return operate(operator, self.value(left, scope), self.value(right, scope))

    def assign(self, cell: Cell, value: Value) -> None:
        for name, kind in ("g", int), ("word", str):
            if cell is self.globals[name] and not isinstance(value, kind):
                raise Fault("type mismatch")
        cell.value = value

    def execute(self, statement: Statement, scope: Scope) -> None:
        match statement:
            case ("if", condition, tuple(body)):
                if self.value(condition, scope):
                    self.execute(body, scope)
            case ("for", name, int(last), tuple(body)):
                for round in range(1, last + 1):
                    self.assign(self.cell(name, scope), round)
                    self.execute(body, scope)
            case (":=", name, value):
                self.assign(self.cell(name, scope), self.value(value, scope))
            case _:
                self.output.append("".join(str(self.value(it, scope)) for it in statement[1:]))

    def bind(self, callee: Routine, step: Step, scope: Scope, shared: list[bool]) -> Scope:
        inner = {
            name: self.cell(argument, scope) if is_shared else Cell(self.value(argument, scope))
            for name, argument, is_shared in zip(callee.parameters, step.arguments, shared)
        }
        return inner | {name: Cell(self.value(it, {})) for name, it in callee.locals.items()}

    def primitive(self, step: Step, scope: Scope) -> Iterator[None]:
        primitive = self.network.primitives[step.name]
        inner = self.bind(primitive, step, scope, [name.isupper() for name in primitive.parameters])
        if "n" in inner:
            integer(inner["n"].value)
        inner["FAILURE"] = Cell(False)
        for statement in primitive.forward:
            self.execute(statement, inner)
        if not inner["FAILURE"].value:
            yield
        for statement in primitive.backward:
            self.execute(statement, inner)

    def built_in(self, step: Step, scope: Scope) -> Iterator[None]:
        values = [self.value(argument, scope) for argument in step.arguments]
        holds, written, undone = True, [], False  # `written` goes to the last arguments
        match step.name, values:
            case "clear", [x]:
                written = [Cell("" if isinstance(x, str) else 0)]
            case "copy", [x, _]:
                written = [Cell(x)]
            case "inc", [x]:
                written = [Cell(operate("+", x, 1))]
            case "cons", [head, tail, _]:
                written, undone = [Cell(operate("+", head, tail))], True
            case "sep", [str(text), _, _]:
                holds, undone = text != "", True
                written = [Cell(text[0]), Cell(text[1:])] if holds else []
            case "sep", _:
                raise Fault("type mismatch")
            case "print", _:
                self.output.append("".join(map(str, values)))
            case _:
                holds = (values[0] == (values + [""])[1]) == (step.name != "nonEq")
        first = len(values) - len(written)
        cells = [self.cell(argument, scope) for argument in step.arguments[first:]]
        for cell, new in zip(cells, written):
            self.assign(cell, new.value)
        if holds:
            yield
        if step.name == "inc":
            self.assign(cells[0], operate("-", cells[0].value, 1))
        for cell, old in zip(cells if undone else [], values[first:]):
            self.assign(cell, old)

    def call(self, subnet: Routine, entry: str, scope: Scope) -> Iterator[None]:
        self.open_calls[subnet.name] += 1
        for _ in self.state(subnet, entry or "0", scope, Counter()):
            self.open_calls[subnet.name] -= 1
            yield
            self.open_calls[subnet.name] += 1
        self.open_calls[subnet.name] -= 1

    def step(self, step: Step, scope: Scope) -> Iterator[None]:
        shared = [argument in scope for argument in step.arguments]
        if step.entry is not None:
            subnet = self.network.subnets[step.name]
            inner = self.bind(subnet, step, scope, shared)
            if self.open_calls[step.name] <= self.limit("RECURSION"):
                yield from self.call(subnet, step.entry, inner)
        elif macro := self.network.macros.get(step.name):
            yield from self.label(macro.steps, self.bind(macro, step, scope, shared))
        elif step.name in self.network.primitives:
            yield from self.primitive(step, scope)
        else:
            yield from self.built_in(step, scope)

    def label(self, steps: list[Step], scope: Scope) -> Iterator[None]:
        if not steps:
            yield
            return
        for _ in self.step(steps[0], scope):
            yield from self.label(steps[1:], scope)

    def cost(self, arrow: Arrow, scope: Scope) -> int:
        default = self.network.options.get("ARROWCOST", 1)
        return integer(default if arrow.cost is None else self.value(arrow.cost, scope))

    def shuffled(self, arrows: list[Arrow]) -> Iterator[Arrow]:
        untried = list(arrows)
        while untried:
            self.random = self.random * 48271 % (2**31 - 1)
            index = self.random % len(untried)
            drawn, untried[index] = untried[index], untried[-1]
            untried.pop()
            yield drawn

    def turns(self, subnet: Routine, name: str, scope: Scope) -> Iterator[tuple[int, Arrow]]:
        """The arrows that a state tries, with their costs."""
        arrows = subnet.states[name]
        control, written = subnet.controls.get(name, ("", []))
        bounds = [integer(self.value(bound, scope)) for bound in written]
        if control == "ORDER":
            yield from sorted(((self.cost(it, scope), it) for it in arrows), key=lambda it: it[0])
            return
        is_random = control == "RANDOM" or self.network.options.get("ORDEROFARROWS") == "RANDOM"
        for arrow in self.shuffled(arrows) if is_random and len(arrows) > 1 else arrows:
            cost = self.cost(arrow, scope)
            if not bounds or bounds[0] <= cost <= bounds[-1]:
                yield cost, arrow

    def state(self, subnet: Routine, name: str, scope: Scope, seen: Counter[str]) -> Iterator[None]:
        self.fuel -= 1
        if self.fuel < 0:
            raise TooLong
        seen[name] += 1
        path, limit = self.globals["PATHCOST"], self.globals["MAXPATHCOST"]
        for cost, arrow in self.turns(subnet, name, scope):
            before = integer(path.value)
            if limit.value is not None and before + cost > integer(limit.value):
                continue
            if seen[arrow.target] > self.limit("LOOPS"):
                continue
            path.value = before + cost
            for _ in self.label(arrow.steps, scope):
                if arrow.target == "RETURN":
                    yield
                elif arrow.target == "FINISH":
                    self.finish()
                elif arrow.target != "STOP":
                    yield from self.state(subnet, arrow.target, scope, seen)
            path.value = before
        seen[name] -= 1

    def finish(self) -> None:
        if "x0" in self.outermost:
            self.output.append(str(self.outermost["x0"].value))
        self.solutions += 1
        if self.solutions == self.network.options.get("SOLUTIONS", 1):
            raise Enough

    def run(self, naturals: list[int]) -> str | None:
        """Fills in `output`. Returns the kind of fault that ended the run, if one did."""
        main = self.network.subnets["N0"]
        start = Step("N0", [0, *naturals, 0, 0])
        self.outermost = self.bind(main, start, {}, [False] * len(main.parameters))
        try:
            for _ in self.call(main, "", self.outermost):
                self.finish()
        except Fault as fault:
            return str(fault)
        except Enough:
            if self.solutions == 1:
                return None
        self.output.append(f"Number of solutions: {self.solutions}")
        return None if self.solutions else "no solution"
