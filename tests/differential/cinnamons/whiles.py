"""Random WHILE programs, each as its text and as a function that runs it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from random import Random

from driver import TooLong

Store = Counter[str]
Program = tuple[str, Callable[[Store], None]]

# Some are reserved in a cinnamon, or are what the translation would call its own.
NAMES = ["x0", "x0", "x1", "x1", "x2", "x3", "x01", "end", "end_2", "less", "round1", "PATHCOST"]
FUEL = 300  # assignments; a longer run is left out


def assignment(random: Random) -> Program:
    x, y = random.choice(NAMES), random.choice(NAMES)
    y, step = random.choice([("0", 0), (y, 0), (y, 1), (x, 1), (x, 1)])

    def run(store: Store) -> None:
        store[x] = store[y] + step
        store["#"] += 1
        if store["#"] > FUEL:
            raise TooLong

    return f"{x} := {y}{' + 1' * step}", run


def sequence(parts: list[Program]) -> Program:
    def run(store: Store) -> None:
        for _, part in parts:
            part(store)

    return "{ " + ";\n".join(text for text, _ in parts) + " }", run


def statement(random: Random, depth: int) -> Program:
    kind = random.choice(["for", "if", "while", "list", "list", ":="]) if depth > 0 else ":="
    if kind == ":=":
        return assignment(random)
    if kind == "list":
        return sequence([statement(random, depth - 1) for _ in range(random.randint(1, 4))])
    x, y = random.choice(NAMES), random.choice(NAMES)
    (first, body), (second, otherwise) = statement(random, depth - 1), statement(random, depth - 1)

    def run(store: Store) -> None:
        if kind == "if":
            (body if store[x] < store[y] else otherwise)(store)
        for _ in range(store[x] if kind == "for" else 0):
            body(store)
        while kind == "while" and store[x] < store[y]:
            body(store)
            store[x] += 1

    texts = {
        "for": f"for {x} do {first}",
        "if": f"if {x} < {y} then {first} else {second}",
        "while": f"while {x} < {y} do {{ {first}; {x} := {x} + 1; }}",
    }
    return texts[kind], run


def program(random: Random) -> Program:
    """Ends by adding all its variables to x0, so that each of them shows."""
    text, body = sequence([statement(random, 3) for _ in range(3)])
    others = sorted(set(NAMES) - {"x0"})

    def run(store: Store) -> None:
        body(store)
        store["x0"] += sum(store[name] for name in others)

    return text + "".join(f";\nfor {name} do x0 := x0 + 1" for name in others), run
