"""Random control networks, as trees and as text."""

from __future__ import annotations

from dataclasses import dataclass, field
from random import Random

# A literal, a name, or an operator with its operands. "()" is a name in parentheses.
Expression = int | str | tuple["str | Expression", ...]
# (":=", name, value), ("print", values...), ("if", condition, statement) or
# ("for", name, last, statement).
Statement = tuple["str | Expression | Statement", ...]

GLOBALS: dict[str, tuple[str, Expression]] = {
    "g": ("Integer", 1),
    "h": ("Value", 0),
    "word": ("String", '"ab"'),
}
BUILT_INS = {  # their parameters; a capital is `var`
    "clear": "X", "copy": "xY", "inc": "X", "nonEq": "xy", "ifEq": "xy",
    "ifEmpty": "l", "sep": "lHT", "cons": "htL", "print": "xyz",
}  # fmt: skip


@dataclass
class Step:
    name: str
    arguments: list[Expression]
    entry: str | None = None  # of a Call; "" for the first state
    is_short: bool = False  # written as an assignment or a comparison, if it can be


@dataclass
class Arrow:
    steps: list[Step]
    target: str
    cost: Expression | None


@dataclass
class Routine:
    name: str
    parameters: list[str]
    locals: dict[str, Expression]
    forward: list[Statement] = field(default_factory=list)
    backward: list[Statement] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    states: dict[str, list[Arrow]] = field(default_factory=dict)
    # By state: ORDER, RANDOM, SELECT or RANGE, and the bounds of the last two.
    controls: dict[str, tuple[str, list[Expression]]] = field(default_factory=dict)


@dataclass
class Network:
    options: dict[str, int | str] = field(default_factory=dict)
    primitives: dict[str, Routine] = field(default_factory=dict)
    macros: dict[str, Routine] = field(default_factory=dict)
    subnets: dict[str, Routine] = field(default_factory=dict)  # Main is "N0"


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = Random(seed)
        self.network = Network()
        self.has_strings = self.chance(0.25)
        self.has_costs = self.chance(0.5)
        self.is_talkative = self.chance(0.4)  # it calls a lot, and shows what each call holds
        self.names: list[str] = []  # of the routine being made

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def some(self, least: int, most: int) -> range:
        return range(self.random.randint(least, most))

    def literal(self) -> Expression:
        if self.has_strings and self.chance(0.3):
            return self.random.choice(['""', '"a"', '"bc"'])
        return self.random.randrange(4)

    def variable(self) -> str:
        return self.random.choice(self.names * 3 + list(GLOBALS)[: 2 + self.has_strings])

    def expression(self) -> Expression:
        if self.chance(0.55):
            return "PATHCOST" if self.has_costs and self.chance(0.1) else self.variable()
        if self.chance(0.6):
            return self.literal()
        left = self.random.choice(self.names + ["g", "h"])
        return (self.random.choice("++--%"), left, self.random.randint(self.chance(0.95), 3))

    def condition(self) -> Expression:
        return (self.random.choice(["=", "=", "!="]), self.expression(), self.expression())

    def statement(self, is_forward: bool) -> Statement:
        kind = self.random.randrange(12)
        place = self.random.choice(self.names + ["h"])
        if kind < 3 and is_forward:
            return (":=", "FAILURE", self.condition())
        if kind == 3:
            return ("if", self.condition(), self.statement(is_forward))
        if kind == 4:
            return ("for", place, self.random.randrange(3), ("print", place))
        if kind == 5 and self.has_costs and self.chance(0.3):
            return (":=", "MAXPATHCOST", ("+", "PATHCOST", self.random.randrange(6)))
        if kind < 8:
            return ("print", '"f"' if is_forward else '"b"', self.expression(), self.expression())
        return (":=", place, self.expression())

    def routine(self, name: str, parameters: list[str]) -> Routine:
        routine = Routine(name, parameters, {f"v{i}": self.literal() for i in self.some(0, 2)})
        self.names = parameters + list(routine.locals)
        return routine

    def passed(self, callee: Routine) -> list[Expression]:
        arguments = [self.expression() for _ in callee.parameters]
        return [
            ("()", it) if it in GLOBALS or (it in self.names and self.chance(0.15)) else it
            for it in arguments
        ]

    def step(self, may_call: bool) -> Step:
        network = self.network
        if may_call and self.chance(0.5 if self.is_talkative else 0.25):
            subnets = list(network.subnets.values())
            callee = self.random.choice(subnets + subnets[1:] * 5)
            entry = self.random.choice(["", "", "", *callee.states])
            return Step(callee.name, self.passed(callee), entry)
        if network.macros and self.chance(0.2):
            macro = self.random.choice(list(network.macros.values()))
            return Step(macro.name, self.passed(macro))
        if self.chance(0.4):
            name = self.random.choice(list(network.primitives))
            parameters = network.primitives[name].parameters
        else:
            strings = ["sep", "cons", "ifEmpty"] if self.has_strings else []
            name = self.random.choice(list(BUILT_INS)[:5] + ["print", "print", "inc"] + strings)
            parameters = list(BUILT_INS[name])
        return Step(name, [self.argument(parameter) for parameter in parameters],
                    is_short=self.chance(0.5))

    def argument(self, parameter: str) -> Expression:
        if parameter == "n":  # an Integer
            return self.random.choice(self.names + ["g", "h"])
        return self.variable() if parameter.isupper() else self.expression()

    def arrow(self, subnet: Routine) -> Arrow:
        ends = ["RETURN"] * 4 + ["FINISH", "STOP"]
        costs: list[Expression | None] = [None, None, 0, 2, 3, "g", ("%", "h", 3), *self.names[:1]]
        steps = [self.step(may_call=True) for _ in self.some(0, 3)]
        if self.is_talkative:
            ends = ["RETURN"]
            shown = Step("print", [f'"{subnet.name}"', *self.names])
            steps = [shown, Step("copy", [self.literal(), self.variable()]), *steps]
        stays = self.chance(0.2 if self.is_talkative else 0.5)
        return Arrow(
            steps,
            self.random.choice(list(subnet.states) if stays else ends),
            self.random.choice(costs) if self.has_costs else None,
        )

    def control(self) -> tuple[str, list[Expression]]:
        word = self.random.choice(["ORDER", "ORDER", "RANDOM", "SELECT", "RANGE"])
        bounds = {"SELECT": [[1], ["g"], [("%", "h", 3)]], "RANGE": [[0, 2], ["g", 3], [1, "h"]]}
        return word, self.random.choice(bounds.get(word, [[]]))

    def generate(self) -> Network:
        network = self.network
        for i in self.some(1, 3):
            primitive = self.routine(f"P{i}", self.random.sample("abnXY", len(self.some(0, 3))))
            self.names = [name for name in self.names if name != "n"]
            primitive.forward = [self.statement(True) for _ in self.some(1, 3)]
            primitive.backward = [self.statement(False) for _ in self.some(0, 2)]
            if "n" in primitive.parameters:
                self.random.choice([primitive.forward, primitive.backward]).append(("print", "n"))
            network.primitives[primitive.name] = primitive
        for i in self.some(0, 2):
            macro = self.routine(f"m{i}", [f"p{j}" for j in self.some(0, 2)])
            macro.steps = [self.step(may_call=False) for _ in self.some(1, 3)]
            network.macros[macro.name] = macro
        for i in self.some(1, 3):
            subnet = self.routine(f"N{i}", [f"x{j}" for j in self.some(0, 3)])
            subnet.states = {str(j): [] for j in self.some(1, 20 if self.chance(0.05) else 4)}
            network.subnets[subnet.name] = subnet
        for subnet in network.subnets.values():
            self.names = subnet.parameters + list(subnet.locals)
            for state, arrows in subnet.states.items():
                if self.chance(0.4):
                    subnet.controls[state] = self.control()
                count = self.some(17, 24) if self.chance(0.04) else self.some(self.chance(0.9), 3)
                arrows += [self.arrow(subnet) for _ in count]
        self.choose_options()
        return network

    def choose_options(self) -> None:
        choices: dict[str, list[int | str | None]] = {
            "SOLUTIONS": [None, None, 3, "ALL", "ALL"],
            "LOOPS": [None, None, 0, 1],
            "RECURSION": [None, None, 0, 1, 2],
            "MAXPATHCOST": [None, None, None, 4, 9],
            "ARROWCOST": [None, None, 0, 2],
            "ORDEROFARROWS": [None, None, None, None, "RANDOM"],
            "SEED": [None, self.random.randrange(1000)],
        }
        if self.is_talkative:
            choices |= {"SOLUTIONS": [3, 9, "ALL"], "RECURSION": [None, 0, 1], "LOOPS": [None, 0]}
        for name, values in choices.items():
            if (value := self.random.choice(values)) is not None:
                self.network.options[name] = value


def expression_text(expression: Expression) -> str:
    if not isinstance(expression, tuple):
        return str(expression)
    operands = [expression_text(operand) for operand in expression[1:]]
    return f"({f' {expression[0]} '.join(operands)})"


def statement_text(statement: Statement) -> str:
    match statement:
        case ("if", condition, tuple(body)):
            return f"if {expression_text(condition)} then {statement_text(body)} end"
        case ("for", name, last, tuple(body)):
            return f"for {name} in 1 .. {last} do {statement_text(body)} end"
        case (":=", name, value):
            return f"{name} := {expression_text(value)}"
    return f"print({', '.join(map(expression_text, statement[1:]))})"


def step_text(step: Step) -> str:
    texts = list(map(expression_text, step.arguments))
    if step.is_short and step.name == "inc":
        return f"{texts[0]} := {texts[0]} + 1"
    if step.is_short and step.name == "copy" and step.arguments[0] != ("+", texts[1], 1):
        return f"{texts[1]} := {texts[0]}"
    if step.is_short and step.name in ("ifEq", "nonEq"):
        return f"if {texts[0]} {'=' if step.name == 'ifEq' else '!='} {texts[1]}"
    call = "" if step.entry is None else "call " if len(texts) % 2 else "Call "
    return f"{call}{step.name}{f':{step.entry}' if step.entry else ''}({', '.join(texts)})"


def label_text(steps: list[Step]) -> str:
    return ", ".join(map(step_text, steps))


def head_text(routine: Routine, separator: str) -> str:
    parameters = [
        f"var {name}" if name.isupper() else "n : Integer" if name == "n" else name
        for name in routine.parameters
    ]
    variables = ", ".join(f"{name} := {value}" for name, value in routine.locals.items())
    return f"{routine.name}({', '.join(parameters)}){separator} {variables and 'var ' + variables}"


def network_text(network: Network) -> str:
    options = ", ".join(f"{name}={value}" for name, value in network.options.items())
    lines = [options and f"[{options}]", "variables"]
    lines += [f"  {name} : {kind} := {value}" for name, (kind, value) in GLOBALS.items()]
    for primitive in network.primitives.values():
        lines.append(f"primitive {head_text(primitive, '')}")
        for word, block in ("forward", primitive.forward), ("backward", primitive.backward):
            lines += [f"  {word} {'; '.join(map(statement_text, block))}"] if block else []
        lines.append("end")
    for macro in network.macros.values():
        lines.append(f"macro {head_text(macro, '')} body {label_text(macro.steps)} end")
    for subnet in network.subnets.values():
        lines.append(f"{'Main' if subnet.name == 'N0' else 'Sub'} {head_text(subnet, ':')} body")
        for state, arrows in subnet.states.items():
            control, bounds = subnet.controls.get(state, ("", []))
            control += f"({', '.join(map(expression_text, bounds))})" if bounds else ""
            lines.append(f"  {control} {state}:")
            for arrow in arrows:
                cost = "" if arrow.cost is None else f" [{expression_text(arrow.cost)}]"
                lines.append(f"    {label_text(arrow.steps)} > {arrow.target}{cost}")
            lines.append("    .")
        lines.append("end.")
    return "\n".join(lines) + "\n"
