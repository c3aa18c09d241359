"""Random statements of `.steps`, made as expressions.py makes expressions."""

from __future__ import annotations

from dataclasses import dataclass, field
from textwrap import indent

from expressions import RISK, Code, Expressions, Routine, Variable, literal
from machine import Break, Fault, Machine, Return, convert, equal, present, store

# None of these is reserved.
LOCAL_NAMES = "x y z count record defer from to var break return partial procedure number".split()


def sequence(statements: list[Code]) -> Code:
    def run(machine: Machine) -> None:
        for statement in statements:
            machine.count_statement()
            statement.run(machine)
    return Code(indent(";\n".join(each.text for each in statements), "  "), run)


def assignment(variable: Variable, value: Code) -> Code:
    return Code(f"{variable.name} := {value.text}", lambda m: variable.set(m, value.run(m)))


def returning(value: Code | None) -> Code:
    def run(machine: Machine) -> None:
        raise Return(value and value.run(machine))
    return Code(f"return {value.text}" if value else "return", run)


def leave_loop(_: Machine) -> None:
    raise Break


def burn_fuel(otherwise: Code) -> Code:
    """What makes every loop and every recursion end."""
    def run(machine: Machine) -> None:
        if machine.variables["fuel"] == 0:
            otherwise.run(machine)
        machine.variables["fuel"] -= 1
    return Code(f"if fuel = 0 then {otherwise.text} end;\nfuel := fuel - 1", run)


def goes_on(body: Code, machine: Machine) -> bool:
    try:
        body.run(machine)
    except Break:
        return False
    return True


@dataclass
class Statements(Expressions):
    refinements: list[Routine] = field(default_factory=list)
    result: str | None = None
    in_loop: bool = False
    sends_notes: bool = False
    declared: set[str] = field(default_factory=set)  # in the current block

    def depth(self) -> int:
        return self.random.choice([0, 1, 1, 2, 2, 3])

    def block(self, height: int, taken: set[str] | None = None) -> list[Code]:
        outer = self.visible, self.declared
        self.visible, self.declared = dict(self.visible), taken or set()
        statements = [self.statement(height) for _ in range(self.random.randint(1, 2 + height))]
        if taken is not None and self.result is not None:
            statements.append(self.leaving())
        elif taken is None and self.chance(0.2):
            is_break = self.in_loop and self.chance(0.7)
            statements.append(Code("break", leave_loop) if is_break else self.leaving())
        self.visible, self.declared = outer
        return statements

    def leaving(self) -> Code:
        return returning(self.for_place(self.result, self.depth()) if self.result else None)

    def statement(self, height: int) -> Code:
        forms = [self.emit] * 4 + [self.local, self.set_variable, self.set_field] * 2 + [
            self.set_element, self.set_element, self.use, self.use, self.communicate]
        if height > 0 and self.chance(0.4):
            structured = [self.branching, self.branching, self.switch, self.loop, self.counter_loop]
            return self.random.choice(structured)(height - 1)
        return self.random.choice(forms)() or self.emit()

    def emit(self) -> Code:
        value = self.for_place("Value", self.depth())
        return Code(f"out({value.text})", lambda m: m.output.append(value.run(m)))

    def local(self) -> Code | None:
        name, its_type = self.random.choice(LOCAL_NAMES), self.any_type()
        if name in self.declared:
            return None
        value = None if self.chance(5 * RISK) else self.for_place(its_type, self.depth())
        local = self.visible[name] = Variable(name, its_type, is_local=True)
        self.declared.add(name)
        return Code(f"var {local.declaration()}" + (f" := {value.text}" if value else ""),
                    lambda m: local.set(m, value and value.run(m)))

    def set_variable(self) -> Code:
        variable = self.random.choice(self.variables(self.any_type()))
        return assignment(variable, self.for_place(variable.type, self.depth()))

    def set_field(self) -> Code | None:
        if not self.fields(None, False):
            return None
        record, chosen = self.random.choice(self.fields(None, False))
        owner, value = self.leaf(record), self.for_place(chosen.type, self.depth())

        def run(machine: Machine) -> None:
            fields, new = owner.run(machine), value.run(machine)
            present(fields)[chosen.name] = convert(new, chosen.type)
        return Code(f"{owner.text}.{chosen.name} := {value.text}", run)

    def set_element(self) -> Code | None:
        held = self.any_type()
        array = self.array(held, 0)
        if array is None:
            return None
        at_end = Code(f"len({array.text})", lambda m: len(array.run(m)))
        index = at_end if self.chance(0.5) else self.index(self.depth())
        value = self.for_place(held, self.depth())
        return Code(f"{array.text}[{index.text}] := {value.text}",
                    lambda m: store(array.run(m), index.run(m), convert(value.run(m), held)))

    def use(self) -> Code | None:
        routines = self.callable + self.refinements
        return self.invocation(self.random.choice(routines), self.depth()) if routines else None

    def communicate(self) -> Code:
        form, number = self.random.random(), self.index(1)
        if form < 0.03:
            def fail(_: Machine) -> None:
                raise Fault("given up")
            return Code('fail("given up")', fail)
        if form < 0.3:
            def pause(machine: Machine) -> None:
                delay = present(number.run(machine))
                machine.wait(set(), machine.now + max(0, delay))
            return Code(f"await after({number.text})", pause)
        if form < 0.6 and self.sends_notes:
            return Code(f"note({number.text})", lambda m: m.queue.append(("note", number.run(m))))
        event = self.random.choice(["item", "item", "note"])
        variable = self.random.choice(self.variables(self.random.choice(["Integer", "Real"])))
        return Code(f"await {event}({variable.name})",
                    lambda m: variable.set(m, m.wait({event})[1]))

    def otherwise(self, height: int) -> tuple[str, Code]:
        body = sequence(self.block(height) if self.chance(0.5) else [])
        return f"else\n{body.text}\nend" if body.text else "end", body

    def branching(self, height: int) -> Code:
        branches = [(self.of("Boolean", self.depth()), sequence(self.block(height)))
                    for _ in range(self.random.choice([1, 1, 2, 3]))]
        ending, last = self.otherwise(height)
        return Code(
            "els".join(f"if {test.text} then\n{body.text}\n" for test, body in branches) + ending,
            lambda m: next((body for test, body in branches if present(test.run(m))), last).run(m))

    def switch(self, height: int) -> Code:
        compared = self.any_type()
        subject = self.of(compared, self.depth())
        cases = [([self.of(compared, self.depth()) for _ in range(self.random.randint(1, 2))],
                  sequence(self.block(height))) for _ in range(self.random.randint(1, 3))]
        ending, last = self.otherwise(height)

        def run(machine: Machine) -> None:
            wanted = subject.run(machine)
            next((body for values, body in cases
                  if any(equal(wanted, value.run(machine)) for value in values)), last).run(machine)
        arms = (f"case {', '.join(value.text for value in values)}:\n{body.text}\n"
                for values, body in cases)
        return Code(f"switch {subject.text}\n{''.join(arms)}{ending}", run)

    def loop_body(self, height: int) -> Code:
        outer, self.in_loop = self.in_loop, True
        body = sequence([burn_fuel(Code("break", leave_loop))] + self.block(height))
        self.in_loop = outer
        return body

    def loop(self, height: int) -> Code:
        test = literal(True) if self.chance(0.1) else self.of("Boolean", self.depth())
        body = self.loop_body(height)

        def run(machine: Machine) -> None:
            while present(test.run(machine)) and goes_on(body, machine):
                pass
        return Code(f"while {test.text} do\n{body.text}\nend", run)

    def counter_loop(self, height: int) -> Code:
        counter = self.random.choice(self.variables("Integer"))
        first, last = self.of("Integer", self.depth()), self.index(self.depth())
        body = self.loop_body(height)

        def run(machine: Machine) -> None:
            low, high = first.run(machine), last.run(machine)
            if present(low, high) > high:
                return
            counter.set(machine, low)
            while goes_on(body, machine) and present(counter.get(machine)) < high:
                counter.set(machine, counter.get(machine) + 1)
        bounds = self.random.choice(["in {}..{}", "from {} to {}"]).format(first.text, last.text)
        return Code(f"for {counter.name} {bounds} do\n{body.text}\nend", run)
