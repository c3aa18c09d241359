"""A seeded random `.steps` program with procedures, records and `defer`, its script, and what a
direct evaluation of it emits. Nothing in it depends on when ticks fall."""

from __future__ import annotations

import random
from collections import deque
from textwrap import indent

from expressions import LITERALS, Code, Routine, Variable
from machine import SCALARS, Fault, Machine, ScriptEnded, show
from statements import LOCAL_NAMES, Statements, assignment, burn_fuel, returning, sequence

FIELD_NAMES = "size left on end if case elsif skip steps array of items".split()
EVENTS = ["go", "item", "note"]
FUEL = 40


class Program:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.maker = Statements(self.random)
        self.deferred = [event for event in EVENTS if self.maker.chance(0.4)]
        self.maker.sends_notes = "note" in self.deferred
        self.make_records()
        self.make_variables()
        self.make_routines()
        self.make_handlers()
        self.text = self.write()
        self.answers = [self.random.randint(-2, 9) for _ in range(12)]
        self.inputs = [("start", 0)] + [
            (self.random.choice(EVENTS + ["go", "item", "wait"]), self.random.randint(0, 9))
            for _ in range(40)]

    def make_records(self) -> None:
        records = self.maker.records
        records.update((name, []) for name in ["Node", "Item", "Bag"][:self.random.randint(0, 3)])
        for fields in records.values():
            for name in self.random.sample(FIELD_NAMES, self.random.randint(1, 5)):
                made = Variable(name, self.maker.any_type(), is_array=self.maker.chance(0.3))
                if made.type in LITERALS and not made.is_array and self.maker.chance(0.6):
                    made.initial = self.random.choice(LITERALS[made.type])
                fields.append(made)
            fields.sort(key=lambda each: each.is_array)

    def make_variables(self) -> None:
        """Each type has an array, and a spare value that stands in for `?`."""
        self.types = [*SCALARS, *self.maker.records]
        self.variables = [Variable("x", "Integer", initial=1), Variable("any", "Value", initial=2)]
        for each in self.types:
            initial = LITERALS.get(each, [None])[0]
            self.variables += [Variable(f"spare{each}", each, initial=initial),
                               Variable(f"all{each}", each, is_array=True)]

    def make_routine(self, name: str, is_procedure: bool) -> Routine:
        parameters = [Variable(each, self.maker.any_type(), is_local=True)
                      for each in self.random.sample(LOCAL_NAMES, self.random.randint(0, 3))]
        has_result = is_procedure and self.maker.chance(0.8)
        return Routine(name, parameters, self.maker.any_type() if has_result else None,
                       burns_fuel=is_procedure and self.maker.chance(0.5))

    def make_body(self, routine: Routine, callees: list[Routine],
                  refinements: list[Routine]) -> None:
        maker = self.maker
        maker.visible = {each.name: each for each in self.variables + routine.parameters}
        maker.callable, maker.refinements, maker.result = callees, refinements, routine.result
        statements = maker.block(2, {each.name for each in routine.parameters})
        if routine.burns_fuel:
            value = maker.leaf(routine.result) if routine.result else None
            statements.insert(0, burn_fuel(returning(value)))
        routine.body = sequence(statements)

    def make_routines(self) -> None:
        """Each cycle of calls passes through a procedure that burns fuel."""
        self.procedures = [self.make_routine(f"p{i}", True)
                           for i in range(self.random.randint(0, 6))]
        self.refinements = [self.make_routine(f"<Step {i}>", False)
                            for i in range(self.random.randint(0, 2))]
        burning = [each for each in self.procedures if each.burns_fuel]
        for i, procedure in enumerate(self.procedures):
            self.make_body(procedure, burning + self.procedures[i + 1:], self.refinements)
        for i, refinement in enumerate(self.refinements):
            self.make_body(refinement, burning, self.refinements[i + 1:])

    def make_handlers(self) -> None:
        self.handlers = {event: Routine(f"on {event}(x)", []) for event in EVENTS
                         if event == "go" or self.maker.chance(0.5)}
        for handler in self.handlers.values():
            self.make_body(handler, self.procedures, self.refinements)
        spares = [Code("skip", lambda _: None)] + [
            assignment(self.maker.visible[f"spare{name}"], self.maker.creation_of(name, []))
            for name in self.maker.records]
        self.handlers["start"] = Routine("on start", [], body=sequence(spares))

    def items(self) -> list[str]:
        items = [f"record {name}  {'  '.join(each.declaration() for each in fields)}  end"
                 for name, fields in self.maker.records.items()]
        items += [f"defer {', '.join(self.deferred)}"] if self.deferred else []
        for routine in [*self.handlers.values(), *self.procedures, *self.refinements]:
            head = routine.name
            if routine.parameters:
                head += f"({', '.join(each.declaration() for each in routine.parameters)})"
            if routine in self.procedures:
                head = f"procedure {head}" + (f" : {routine.result}" if routine.result else "")
            items.append(f"{head} {'::=' if head[0] == '<' else 'do'}\n{routine.body.text}\nend")
        self.random.shuffle(items)
        return items

    def write(self) -> str:
        items = self.items()
        sections = [
            "events start  " + "  ".join(f"{event}(n : Integer)" for event in EVENTS),
            "effects out(v : Value)",
            "conditions asked : Integer",
            "assertions" + "".join(
                f"\n  some{each}(v : {each}) : {each} <- if(v = ?, spare{each}, v)"
                for each in self.types),
            f"variables fuel : Integer := {FUEL}"
            + "".join(f"\n  {each.declaration()}" for each in self.variables)]
        self.random.shuffle(sections)
        cut = self.random.randint(1, len(items) - 1)
        pieces = [(sections, items)] if self.maker.chance(0.6) else [
            (sections[:cut], items[:cut]), (sections[cut:], items[cut:])]
        text = "ciao Random\n"
        for own_sections, own_items in pieces:
            steps = "steps\n" + indent("\n".join(own_items), "  ")
            text += f"  class C{' partial' * (len(pieces) > 1)}\n"
            text += indent("\n".join(own_sections + [steps]), "    ") + "\n"
        return text + "  scheme objects c = new C(Idle)\n.\n"

    def script(self) -> str:
        lines = [f"answer c.asked {', '.join(map(str, self.answers))}", "c.start"]
        lines += [f"wait {n}" if name == "wait" else f"c.{name}({n})"
                  for name, n in self.inputs[1:]]
        return "\n".join(lines) + "\n"

    def evaluate(self) -> tuple[str, str | None]:
        """What it emits, and the fault that ends it, if one does."""
        machine = Machine(deque(self.inputs), set(self.deferred), deque(self.answers))
        machine.variables = {each.name: each.start() for each in self.variables} | {"fuel": FUEL}
        fault = None
        try:
            while True:
                event, argument = machine.wait(set(self.handlers))
                if event != "start":
                    machine.variables["x"] = argument
                self.handlers[event].call(machine, [])
        except ScriptEnded:
            pass
        except Fault as ending:
            fault = ending.args[0]
        return "".join(f"c.out({show(value)})\n" for value in machine.output), fault
