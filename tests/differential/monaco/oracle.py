"""The rules of a run, read as directly as possible, for the programs of programs.py.

A thread is a generator. To rest, it yields a probe: a function that returns None while none of its
transitions can fire, and else something that tells which. To fire that one, the scan sends it back.
"""

from __future__ import annotations

from collections.abc import Callable, Generator
from dataclasses import dataclass, field
from typing import Any

from programs import ARRAYS, MEMBERS, Node, Program

Probe = Callable[[], Any]
Thread = Generator[Probe, Any, None]


class Fault(Exception):
    pass


class Return(Exception):
    pass


@dataclass(eq=False)
class Call:
    argument: int
    has_ended: bool = False


@dataclass
class Instance:
    members: dict[str, Node]
    log: int
    variables: dict[str, int] = field(default_factory=lambda: {"x": 0, "y": 2})
    table: list[int] = field(default_factory=ARRAYS["table"].copy)
    queues: dict[str, list[Call]] = field(default_factory=lambda: {name: [] for name in MEMBERS})


@dataclass
class Frame:
    instance: Instance
    locals: dict[str, int]
    scratch: list[int] = field(default_factory=ARRAYS["scratch"].copy)

    def holder(self, name: str) -> dict[str, int]:
        return self.locals if name in self.locals else self.instance.variables


def advance(thread: Thread, choice: Any = None) -> Probe | None:
    """Runs a thread to its next rest. Returns None if it ends instead."""
    try:
        return thread.send(choice)
    except StopIteration:
        return None


def first_of(probes: list[Probe | None]) -> tuple[int, Any] | None:
    for index, probe in enumerate(probes):
        choice = probe() if probe else None
        if choice is not None:
            return index, choice
    return None


class Machine:
    def __init__(self, program: Program) -> None:
        self.program = program
        self.now = 0
        self.levels = [0, 0, 0]
        self.said: list[tuple[int, int, int]] = []  # which log, when, and what
        self.boss = Instance(program.members["Boss"], 2)
        self.workers = [Instance(program.members["Worker"], log) for log in range(2)]
        self.outside = [(self.workers[1], "r0", 3)]
        self.threads = [
            self.serve(instance, name)
            for instance in [self.boss, *self.workers]
            for name in MEMBERS
            if name[0] == "r"
        ]
        self.probes = [advance(thread) for thread in self.threads]

    def cycle(self, levels: list[int]) -> None:
        self.now += self.program.cycle
        self.levels = levels
        while self.outside:
            self.call(*self.outside.pop(0))
        fired = 0
        while found := first_of(self.probes):
            if fired == self.program.limit:
                raise Fault("the cycle does not settle")
            fired += 1
            self.probes[found[0]] = advance(self.threads[found[0]], found[1])

    def serve(self, instance: Instance, name: str) -> Thread:
        queue = instance.queues[name]
        while True:
            yield lambda: True if queue else None
            call = queue.pop(0)
            try:
                yield from self.run(Frame(instance, {"n": call.argument, "own": 1}),
                                    [instance.members[name]])
            except Return:
                pass
            call.has_ended = True

    def call(self, instance: Instance, name: str, argument: int) -> Any:
        if name[0] == "r":
            instance.queues[name].append(Call(argument))
            return instance.queues[name][-1]
        try:
            advance(self.run(Frame(instance, {"n": argument, "own": 1}), [instance.members[name]]))
        except Return as result:
            return result.args[0]

    def element(self, frame: Frame, node: Node) -> tuple[list[int], int]:
        array = frame.scratch if node[1] == "scratch" else frame.instance.table
        index = self.value(frame, node[2])
        if index >= len(array):
            raise Fault("index out of range")
        return array, index

    def value(self, frame: Frame, node: Node, since: int = 0) -> Any:
        kind, *parts = node
        if kind == "literal":
            return parts[0]
        if kind == "sensor":
            return self.levels[frame.instance.log]
        if node == ("name", "NOW"):
            return self.now
        if node == ("name", "given"):
            return self.value(Frame(self.boss, {}), self.program.binding)
        if kind == "name":
            return frame.holder(parts[0])[parts[0]]
        if kind == "element":
            array, index = self.element(frame, node)
            return array[index]
        if kind == "half":
            return self.value(frame, parts[0]) // 2
        if kind == "call":
            index = self.value(frame, parts[0]) if parts[0] else 0
            if index > 1:
                raise Fault("index out of range")
            instance = self.workers[index] if parts[0] else frame.instance
            return self.call(instance, parts[1], self.value(frame, parts[2]))
        left = self.value(frame, parts[0], since)
        if kind == "TIMEOUT":
            return self.now - since >= left
        if kind in ("AND", "OR"):
            return left if left == (kind == "OR") else self.value(frame, parts[1], since)
        right = self.value(frame, parts[1], since)
        if kind == "MOD" and right == 0:
            raise Fault("division by zero")
        if kind == "MOD":
            return left % right
        return {"+": left + right, "=": left == right, "<": left < right, "<>": left != right}[kind]

    def test(self, frame: Frame, condition: Node) -> Probe:
        """A probe for a condition whose timeouts start now."""
        since = self.now
        return lambda: self.value(frame, condition, since) or None

    def block(self, frame: Frame, body: list[Node], handlers: list[Node]) -> Thread:
        tests: list[Probe | None] = [self.test(frame, handler[0]) for handler in handlers]
        thread = self.run(frame, body)
        probe = advance(thread)
        while probe:
            index, choice = yield lambda: first_of([*tests, probe])
            if index == len(handlers):
                probe = advance(thread, choice)
                continue
            condition, statements, resumes = handlers[index]
            yield from self.run(frame, statements)
            if not resumes:
                return
            tests[index] = self.test(frame, condition)

    def parallel(self, frame: Frame, branches: list[list[Node]]) -> Thread:
        threads = [self.run(frame, branch) for branch in branches]
        probes = [advance(thread) for thread in threads]
        while any(probes):
            index, choice = yield lambda: first_of(probes)
            probes[index] = advance(threads[index], choice)

    def run(self, frame: Frame, body: list[Node]) -> Thread:
        for node in body:
            kind, *parts = node
            if kind == ":=":
                frame.holder(parts[0])[parts[0]] = self.value(frame, parts[1])
            elif kind == "store":
                array, index = self.element(frame, parts[0])
                array[index] = self.value(frame, parts[1])
            elif kind == "say":
                self.said.append((frame.instance.log, self.now, self.value(frame, parts[0])))
            elif kind == "call":
                call = self.value(frame, node)
                if call:
                    yield lambda: call.has_ended or None
            elif kind == "RETURN":
                raise Return(parts[0] and self.value(frame, parts[0]))
            elif kind == "WAIT":
                yield self.test(frame, parts[0])
            elif kind == "IF":
                yield from self.run(frame, parts[1 if self.value(frame, parts[0]) else 2])
            elif kind == "FOR":
                for count in range(self.value(frame, parts[1]), self.value(frame, parts[2]) + 1):
                    frame.locals[parts[0]] = count
                    yield from self.run(frame, parts[3])
            elif kind == "WHILE":
                while self.value(frame, parts[0]):
                    yield from self.run(frame, parts[1])
            elif kind == "PARALLEL":
                yield from self.parallel(frame, parts[0])
            else:
                yield from self.block(frame, *parts)
