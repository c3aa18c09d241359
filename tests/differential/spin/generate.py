"""Seeded random programs, small enough for SPIN, with random requirements and fairness."""

from __future__ import annotations

import random

STATES = ["A", "B", "C"]


def branch(chance: random.Random) -> str:
    if chance.random() < 0.02:
        return '/ fail("broken") -> A'
    actions = []
    if chance.random() < 0.4:
        actions.append("n := " + chance.choice(["(n + 1) % 3", "0", "2 - n"]))
    if chance.random() < 0.35:  # one event at most, so the queue stays short
        actions.append(chance.choice(["tell", "tell", "again"]))
    return f"{'/' if actions else ''} {'; '.join(actions)} -> {chance.choice(STATES)}"


def transition(chance: random.Random, event: str) -> str:
    trigger = f"after({chance.choice([0, 1, 1, 2, 3])})" if event == "after" else event
    if chance.random() < 0.5:
        return f"-> {trigger} {branch(chance)}"
    guard = chance.choice(["coin", "coin", "peer", f"n = {chance.randrange(3)}"])
    return f"-> {trigger} [{guard}] {branch(chance)} [else] {branch(chance)}"


def class_text(chance: random.Random, name: str) -> str:
    odds = {"go": 0.8, "other": 0.3, "told": 0.6, "again": 0.6, "after": 0.3}
    lines = [f"class {name} events go other told again effects tell conditions coin peer",
             "assertions isZero <- n = 0 variables n : Integer := 0 states"]
    for state in STATES:
        events = [event for event, odd in odds.items() if chance.random() < odd] or ["go"]
        lines.append(f"{state} " + "\n  ".join(transition(chance, event) for event in events))
    return "\n".join(lines)


def expression(chance: random.Random, names: list[str], joint: str) -> str:
    tests = [chance.choice([f"{name}.state = {chance.choice(STATES)}",
                            f"{name}.state != {chance.choice(STATES)}",
                            f"{name}.n = {chance.randrange(3)}"])
             for name in chance.choices(names, k=chance.randint(1, 2))]
    return f" {joint} ".join(tests)


def generate(seed: int) -> tuple[str, str]:
    """A program and its requirements."""
    chance = random.Random(seed)
    names = ["x", "y", "z"][:chance.choice([1, 2, 2, 3])]
    inputs = [f"{name}.{event}" for name in names for event, odd in (("go", 0.9), ("other", 0.3))
              if chance.random() < odd]
    program = [
        "ciao Random", *(class_text(chance, name.upper()) for name in names), "scheme objects",
        *(f"{name} = new {name.upper()}(A)" for name in names), "links",
        *(f"{name}.tell <- {chance.choice(names)}.told {name}.peer <- {chance.choice(names)}.isZero"
          for name in names),
        "public x.isZero", *inputs, "."]  # with nothing listed, every event would be an input
    fair = [name for name in inputs if chance.random() < 0.8]
    fair += [f"{name}.coin" for name in names[:2] if chance.random() < 0.6]
    requirements = [
        *(f"fair {name}" for name in fair),
        f"always safe: {expression(chance, names, '|')}",
        f"eventually comes: {expression(chance, names, '|')}",
        *(f"whenever answers{i}: {expression(chance, names, '&')} "
          f"eventually {expression(chance, names, '|')}" for i in range(2))]
    return "\n".join([*program, ""]), "\n".join([*requirements, ""])
