"""Random expressions of `.steps`. Each is made as its text and, beside it, a function that
evaluates it on a Machine."""

from __future__ import annotations

import operator
from collections.abc import Callable
from dataclasses import dataclass, field
from random import Random
from typing import Any

from machine import (SCALARS, Fault, Machine, Record, Return, bounded, convert, element, equal,
                     present, show)

LITERALS = {"Integer": [0, 1, 2, 3, 5, 7, -1], "Real": [0.5, 2.0, -1.5], "Boolean": [True, False],
            "String": ["", "a", "bc"]}
ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
RISK = 0.004  # of leaving out what would keep a fault away


@dataclass
class Code:
    text: str
    run: Callable[[Machine], Any]


@dataclass
class Variable:
    """Also a parameter, a local or a field."""

    name: str
    type: str
    is_array: bool = False
    is_local: bool = False
    initial: Any = None

    def get(self, machine: Machine) -> Any:
        return machine.locals[id(self)] if self.is_local else machine.variables[self.name]

    def set(self, machine: Machine, value: Any) -> None:
        if self.is_local:
            machine.locals[id(self)] = convert(value, self.type)
        else:
            machine.variables[self.name] = convert(value, self.type)

    def declaration(self) -> str:
        text = f"{self.name} : {'array of ' * self.is_array}{self.type}"
        return text if self.initial is None else f"{text} := {show(self.initial)}"

    def start(self) -> Any:
        return [] if self.is_array else convert(self.initial, self.type)


@dataclass(eq=False)
class Routine:
    """A procedure, or a refinement, whose name has its angle brackets."""

    name: str
    parameters: list[Variable]
    result: str | None = None
    burns_fuel: bool = False  # so it ends, whoever calls it
    body: Code | None = None

    def call(self, machine: Machine, arguments: list[Any]) -> Any:
        outer, machine.locals = machine.locals, {}
        try:
            for parameter, argument in zip(self.parameters, arguments):
                parameter.set(machine, argument)
            assert self.body is not None
            return self.body.run(machine)
        except Return as ending:
            return convert(ending.args[0], self.result or "Value")
        finally:
            machine.locals = outer


def literal(value: Any) -> Code:
    return Code(show(value), lambda _: value)


def listed(codes: list[Code]) -> str:
    return f"({', '.join(code.text for code in codes)})" if codes else ""


def strictly(form: str, function: Callable[..., Any], *operands: Code) -> Code:
    """An operation that evaluates all its operands, and then faults if one is `?`."""
    def run(machine: Machine) -> Any:
        values = [operand.run(machine) for operand in operands]
        present(*values)
        return function(*values)
    return Code(form.format(*(operand.text for operand in operands)), run)


def remainder(left: int, right: int) -> int:
    if right == 0:
        raise Fault("division by zero")
    return abs(left) % abs(right) * (-1 if left < 0 else 1)


@dataclass
class Expressions:
    random: Random
    records: dict[str, list[Variable]] = field(default_factory=dict)
    visible: dict[str, Variable] = field(default_factory=dict)
    callable: list[Routine] = field(default_factory=list)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def any_type(self) -> str:
        return self.random.choice(["Integer"] * 3 + [*SCALARS, "Value"] + [*self.records] * 2)

    def variables(self, wanted: str, is_array: bool = False) -> list[Variable]:
        return [each for each in self.visible.values()
                if (each.type, each.is_array) == (wanted, is_array)]

    def fields(self, wanted: str | None, is_array: bool) -> list[tuple[str, Variable]]:
        return [(record, each) for record, fields in self.records.items() for each in fields
                if each.is_array == is_array and wanted in (None, each.type)]

    def for_place(self, place: str, depth: int) -> Code:
        """Perhaps one that has to be converted."""
        if place == "Value":
            return self.of(self.random.choice([*SCALARS, "Value"]), depth)
        if place == "Real" and self.chance(0.3):
            return self.of("Integer", depth)
        if place in SCALARS and self.chance(2 * RISK):
            return self.of("Value", 0)
        return self.of(place, depth)

    def of(self, wanted: str, depth: int) -> Code:
        """One of that static type, which is seldom `?`."""
        if depth <= 0:
            return self.leaf(wanted)
        forms = [self.call, self.call, self.selection, self.array_element, self.conditional]
        own = {"Integer": self.integer, "Real": self.sum, "String": self.sum,
               "Boolean": self.boolean, "Value": self.call}.get(wanted, self.creation)
        return self.random.choice(forms + [own] * 4)(wanted, depth - 1) or self.leaf(wanted)

    def leaf(self, wanted: str) -> Code:
        if wanted in LITERALS and self.chance(0.3):
            return literal(self.random.choice(LITERALS[wanted]))
        variable = self.random.choice(self.variables(wanted))
        return Code(variable.name, variable.get)

    def made_present(self, wanted: str, code: Code) -> Code:
        if wanted == "Value" or self.chance(RISK):
            return code

        def run(machine: Machine) -> Any:
            value = code.run(machine)
            return machine.variables[f"spare{wanted}"] if value is None else value
        return Code(f"some{wanted}({code.text})", run)

    def index(self, depth: int) -> Code:
        number = self.of("Integer", depth)
        if self.chance(RISK):
            return number
        return strictly("({} % 6 + 5)", lambda value: remainder(value, 6) + 5, number)

    def invocation(self, routine: Routine, depth: int) -> Code:
        arguments = [self.for_place(each.type, self.random.randint(0, depth))
                     for each in routine.parameters]
        return Code(routine.name + (listed(arguments) or self.random.choice(["", "()"])),
                    lambda m: routine.call(m, [argument.run(m) for argument in arguments]))

    def call(self, wanted: str, depth: int) -> Code | None:
        choices = [routine for routine in self.callable if routine.result == wanted]
        return self.invocation(self.random.choice(choices), depth) if choices else None

    def field_of(self, record: str, name: str, depth: int) -> Code:
        return strictly("{}." + name, lambda fields: fields[name], self.of(record, depth))

    def selection(self, wanted: str, depth: int) -> Code | None:
        choices = self.fields(wanted, False)
        if not choices:
            return None
        record, chosen = self.random.choice(choices)
        code = self.field_of(record, chosen.name, depth)
        return self.made_present(wanted, code) if chosen.initial is None else code

    def array(self, wanted: str | None, depth: int) -> Code | None:
        fields = self.fields(wanted, True)
        if fields and self.chance(0.7):
            record, chosen = self.random.choice(fields)
            return self.field_of(record, chosen.name, depth)
        arrays = self.variables(wanted or "Integer", True)
        return Code(arrays[0].name, arrays[0].get) if arrays else None

    def array_element(self, wanted: str, depth: int) -> Code | None:
        array, index = self.array(wanted, depth), self.index(depth)
        return array and self.made_present(wanted, Code(
            f"{array.text}[{index.text}]", lambda m: element(array.run(m), index.run(m))))

    def conditional(self, wanted: str, depth: int) -> Code:
        test, then, otherwise = (self.of(each, depth) for each in ("Boolean", wanted, wanted))
        return Code(f"if{listed([test, then, otherwise])}",
                    lambda m: (then if present(test.run(m)) else otherwise).run(m))

    def creation(self, record: str, depth: int) -> Code:
        scalars = [each for each in self.records[record] if not each.is_array]
        filled = scalars[:self.random.randint(0, len(scalars))]
        return self.creation_of(record, [self.for_place(each.type, depth) for each in filled])

    def creation_of(self, record: str, arguments: list[Code]) -> Code:
        fields = self.records[record]

        def run(machine: Machine) -> Record:
            values = [argument.run(machine) for argument in arguments]
            made = Record((each.name, each.start()) for each in fields)
            made.update((each.name, convert(value, each.type))
                        for each, value in zip(fields, values))
            return made
        return Code(f"new {record}{listed(arguments)}", run)

    def sum(self, wanted: str, depth: int) -> Code:
        return strictly("({} + {})", lambda left, right: bounded(left + right),
                        self.of(wanted, depth), self.of(wanted, depth if wanted != "String" else 0))

    def integer(self, wanted: str, depth: int) -> Code | None:
        form = self.random.randrange(7)
        if form == 0:
            return Code("asked", Machine.ask)
        if form == 1:
            array = self.array(None, depth)
            return array and strictly("len({})", len, array)
        if form == 2:
            return strictly("len({})", len, self.of("String", depth))
        left, right = self.of(wanted, depth), self.of(wanted, depth)
        if form == 3:
            return strictly("({} * {} % 100)", lambda a, b: remainder(a * b, 100), left, right)
        if self.chance(4 * RISK):
            return strictly("({} % {})", remainder, left, right)
        sign, function = self.random.choice([("+", operator.add), ("-", operator.sub)])
        return strictly(f"({{}} {sign} {{}})", lambda a, b: bounded(function(a, b)), left, right)

    def boolean(self, wanted: str, depth: int) -> Code:
        form = self.random.randrange(6)
        if form == 0:
            return strictly("!{}", operator.not_, self.of(wanted, depth))
        if form == 1:
            compared = self.any_type()
            left = self.of(compared, depth)
            right = literal(None) if self.chance(0.2) else self.of(compared, depth)
            sign = self.random.choice(["=", "!="])
            return Code(f"({left.text} {sign} {right.text})",
                        lambda m: equal(left.run(m), right.run(m)) == (sign == "="))
        if form <= 3:
            sign = self.random.choice([*ORDERS])
            return strictly(f"({{}} {sign} {{}})", ORDERS[sign], self.of("Integer", depth),
                            self.of("Integer", depth))
        left, right, is_or = self.of(wanted, depth), self.of(wanted, depth), form == 4
        return Code(f"({left.text} {'|' if is_or else '&'} {right.text})",
                    lambda m: is_or if present(left.run(m)) == is_or else present(right.run(m)))
