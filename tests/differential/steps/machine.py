"""The state of a direct evaluation of one `.steps` object, as docs/steps.md describes it. There are
no ticks here: an event that the object sends itself is taken when it next waits."""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass, field
from typing import Any

from driver import TooLong

MAX_STATEMENTS = 20_000
MAX_MAGNITUDE = 10**9  # below it, no Integer overflows and Python prints a Real as CIAO does
SCALARS = {"Integer": int, "Real": float, "Boolean": bool, "String": str}


class Fault(Exception):
    pass


class ScriptEnded(Exception):
    pass


class Break(Exception):
    pass


class Return(Exception):
    pass


class Record(dict):
    """Its fields. Two are equal only if they are the same."""

    def __eq__(self, other: object) -> bool:
        return self is other


def present(*values: Any) -> Any:
    """The first value, unless one of them is `?`."""
    if any(value is None for value in values):
        raise Fault("unset value")
    return values[0]


def convert(value: Any, place: str) -> Any:
    if place == "Real" and type(value) is int:
        return float(value)
    if value is not None and place in SCALARS and type(value) is not SCALARS[place]:
        raise Fault("type mismatch")
    return value


def bounded(value: Any) -> Any:
    if (len(value) > 1000 if isinstance(value, str) else abs(value) > MAX_MAGNITUDE):
        raise TooLong
    return value


def equal(left: Any, right: Any) -> bool:
    return isinstance(left, bool) == isinstance(right, bool) and left == right


def checked_index(index: Any) -> int:
    if present(index) < 0:
        raise Fault("index out of range")
    return int(index)


def element(array: list[Any], index: Any) -> Any:
    return array[index] if checked_index(index) < len(array) else None


def store(array: list[Any], index: Any, value: Any) -> None:
    if checked_index(index) > 1000:
        raise TooLong
    array.extend([None] * (index + 1 - len(array)))
    array[index] = value


def show(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return f'"{value}"'
    return "?" if value is None else repr(value)


@dataclass
class Machine:
    script: deque[tuple[str, int]]  # an event and its argument, or "wait" and a time
    deferred: set[str]
    answers: deque[int]
    variables: dict[str, Any] = field(default_factory=dict)
    locals: dict[int, Any] = field(default_factory=dict)
    output: list[str] = field(default_factory=list)
    queue: deque[tuple[str, int]] = field(default_factory=deque)
    kept: list[tuple[str, int]] = field(default_factory=list)
    now: int = 0
    horizon: int = 0  # the end of the latest `wait`
    statements: int = 0

    def count_statement(self) -> None:
        self.statements += 1
        if self.statements > MAX_STATEMENTS:
            raise TooLong

    def ask(self) -> int:
        return self.answers.popleft() if len(self.answers) > 1 else self.answers[0]

    def next_event(self, deadline: int | None) -> tuple[str, int] | None:
        """None if the deadline comes first."""
        while not self.queue:
            if deadline is not None and deadline <= self.horizon:
                self.now = deadline
                return None
            self.now = self.horizon
            if not self.script:
                raise ScriptEnded
            name, argument = self.script.popleft()
            if name != "wait":
                return name, argument
            self.horizon += argument
        return self.queue.popleft()

    def wait(self, wanted: set[str], deadline: int | None = None) -> tuple[str, int] | None:
        for place, kept in enumerate(self.kept):
            if kept[0] in wanted:
                return self.kept.pop(place)
        while True:
            event = self.next_event(deadline)
            if event is None or event[0] in wanted:
                return event
            if event[0] in self.deferred:
                self.kept.append(event)
