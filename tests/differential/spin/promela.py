"""Writes a CIAO program as one Promela process, and its requirements as never claims.

Each round of the process is one step, input or wait. The process ticks off what fairness asks for,
and raises a flag at each full list. The claims are written out, since SPIN takes minutes to make
one from an LTL formula with three fairness terms.
"""

from __future__ import annotations

import itertools
import re

from model import Branch, Program, Tokens, Transition, tokenize

VALUES = {"Boolean": ["0", "1"], "Integer": ["0", "1"], "String": ['"a"', '"b"']}
SPELLINGS = {"=": "==", "&": "&&", "|": "||"}
UNSET = "-1"  # a timer that is not set


class Writer:
    def __init__(self, program: Program, requirements: str) -> None:
        self.program = program
        self.lines = [line for line in requirements.splitlines() if line and line[0] != "#"]
        self.numbers: dict[object, int] = {}  # of strings, states and events
        fair = [tuple(name.split(".")) for line in self.lines if line.startswith("fair ")
                for name in re.findall(r"\w+\.\w+", line)]
        self.fair_inputs = [name for name in fair if name in program.public]
        self.fair_asks = [name for name in fair if name not in program.public]
        self.timed = [name for name, (kind, _) in program.objects.items()
                      if any(self.delay(name, state) != UNSET for state in kind.states)]

    def number(self, thing: object) -> str:
        return str(self.numbers.setdefault(thing, len(self.numbers)))

    # Expressions.

    def word(self, owner: str, word: str) -> str:
        if word in self.program.constants:
            return self.expression("", self.program.constants[word])
        if word[0] == '"':
            return self.number(word)
        if owner:
            kind, _ = self.program.objects[owner]
            if word in kind.variables:
                return f"v_{owner}_{word}"
            if word in kind.assertions:
                return self.expression(owner, kind.assertions[word])
            if word in kind.conditions:
                return self.word(*self.program.links[owner, word][0])
        return SPELLINGS.get(word, word)

    def expression(self, owner: str, tokens: Tokens) -> str:
        return "(" + " ".join(self.word(owner, token) for token in tokens) + ")"

    def requirement(self, text: str) -> str:
        text = re.sub(r"(\w+)\.state (!?=) (\w+)",
                      lambda m: f"(s_{m[1]} {m[2]} {self.number(m[3])})", text)
        return self.expression("", tokenize(re.sub(r"(\w+)\.(\w+)", r"v_\1_\2", text)))

    def delay(self, owner: str, state: str) -> str:
        timers = [t for t in self.program.objects[owner][0].states[state] if t.event == "after"]
        return self.expression(owner, timers[0].operands[0]) if timers else UNSET

    # Steps.

    def send(self, owner: str, event: str, arguments: list[str]) -> str:
        values = ", ".join([self.number((owner, event)), *arguments, "0", "0"][:3])
        return f"assert(nfull(queue)); queue ! {values}"

    def branch(self, owner: str, branch: Branch) -> str:
        statements = []
        for verb, name, operands in branch.actions:
            values = [self.expression(owner, operand) for operand in operands]
            if verb == "set":
                statements.append(f"v_{owner}_{name} = {values[0]}")
            elif name == "fail":
                assert not statements, "the variables would show a step that never ended"
                return "has_faulted = 1"
            else:
                own = [(owner, name)] if name in self.program.objects[owner][0].events else []
                targets = self.program.links.get((owner, name), own)
                statements += [self.send(*target, values) for target in targets]
        statements.append(f"s_{owner} = {self.number(branch.target)}")
        return "; ".join([*statements, f"t_{owner} = {self.delay(owner, branch.target)}"])

    def answer(self, owner: str, condition: str, bit: int) -> str:
        if (owner, condition) not in self.fair_asks:
            return "true"
        name = f"{owner}_{condition}"
        return (f"asked_{name} = 1; got_{name} = got_{name} | {bit}; "
                f"both_{name} = (got_{name} == 3); got_{name} = got_{name} % 3")

    def transition(self, owner: str, transition: Transition) -> str:
        variables = [] if transition.event == "after" else transition.operands
        text = "".join(f"v_{owner}_{name} = argument{i}; " for i, [name] in enumerate(variables))
        branches = [self.branch(owner, branch) for branch in transition.branches]
        guard = transition.guard
        if guard is None:
            return text + branches[0]
        kind, _ = self.program.objects[owner]
        if guard[0] in kind.conditions and (owner, guard[0]) not in self.program.links:
            tests = [self.answer(owner, guard[0], bit) for bit in (1, 2)]
        else:
            tests = [self.expression(owner, guard), "else"]
        return f"{text}if :: {tests[0]} -> {branches[0]} :: {tests[1]} -> {branches[1]} fi"

    def step(self) -> list[str]:
        options = [
            f"  :: event == {self.number((owner, transition.event))} && "
            f"s_{owner} == {self.number(state)} -> {self.transition(owner, transition)}"
            for owner, (kind, _) in self.program.objects.items()
            for state, transitions in kind.states.items() for transition in transitions]
        return ["queue ? event, argument0, argument1;", "if", *options, "  :: else", "fi;",
                "event = 0; argument0 = 0; argument1 = 0"]

    def turn(self) -> list[str]:
        bits = {owed: 1 << i for i, owed in enumerate([*self.fair_inputs, *self.timed])}
        lines = [f"done = done | (t_{name} < 0 -> {bits[name]} : 0);" for name in self.timed]
        lines.append("if")
        for owner, event in self.program.public:
            types = self.program.objects[owner][0].events[event]
            for values in itertools.product(*(VALUES[name] for name in types)):
                send = self.send(owner, event, [self.word("", value) for value in values])
                lines.append(f"  :: done = done | {bits.get((owner, event), 0)}; {send}")
        if self.timed:
            lines.append("  :: " + " || ".join(f"t_{name} > 0" for name in self.timed) + " ->")
            lines += [f"     t_{name} = (t_{name} > 0 -> t_{name} - 1 : {UNSET}); "
                      f"done = done | {bits[name]};" for name in self.timed]
        if not self.program.public:
            lines.append("  :: else" if self.timed else "  :: skip")
        return [*lines, "fi;", f"had_turn = 1; did_all = (done == {sum(bits.values())});",
                "done = (did_all -> 0 : done)"]

    # The whole.

    def flags(self) -> list[str]:
        asks = [f"{flag}_{owner}_{name}" for owner, name in self.fair_asks
                for flag in ("asked", "both")]
        return ["had_turn", "did_all", *asks]

    def declarations(self) -> list[str]:
        lines = ["chan queue = [4] of { byte, short, short };",
                 "byte event; short argument0, argument1, done;",
                 f"bit has_faulted, {', '.join(self.flags())};"]
        lines += [f"byte got_{owner}_{name};" for owner, name in self.fair_asks]
        for owner, (kind, state) in self.program.objects.items():
            lines.append(f"byte s_{owner} = {self.number(state)};")
            lines.append(f"short t_{owner} = {self.delay(owner, state)};")
            lines += [f"short v_{owner}_{name} = {self.expression('', value)};"
                      for name, value in kind.variables.items()]
        return lines

    def process(self) -> list[str]:
        lines = ["active proctype run_ciao() { do :: atomic {",
                 *(f"{flag} = 0;" for flag in self.flags()),
                 "if :: has_faulted -> had_turn = 1; did_all = 1",
                 ":: !has_faulted && len(queue) > 0 ->", *self.step(), ":: else ->"]
        for name in self.timed:
            lines += [f"if :: t_{name} == 0 -> {self.send(name, 'after', [])}", ":: else ->"]
        return [*lines, *self.turn(), *["fi"] * len(self.timed), "fi } od }"]

    def for_ever(self, holds: str) -> str:
        """Accepts the fair runs on which `holds` is true from now on. For each pair of flags it
        guesses whether the first stays down in the end, or the second is raised again and again."""
        pairs = [("had_turn", "did_all"),
                 *((f"asked_{owner}_{name}", f"both_{owner}_{name}")
                   for owner, name in self.fair_asks)]
        guesses = list(itertools.product([False, True], repeat=len(pairs)))
        jumps = "".join(f":: {holds} -> goto guess{i} " for i in range(len(guesses)))
        lines = [f"do :: {holds} {jumps}od;"]
        for i, guess in enumerate(guesses):
            stays = " && ".join([holds, *(f"!{p[0]}" for p, up in zip(pairs, guess) if not up)])
            awaited = ["true", *(pair[1] for pair, up in zip(pairs, guess) if up)]
            lines.append(f"guess{i}:")
            lines += [f"do :: {stays} && {flag} -> break :: {stays} && !{flag} od;"
                      for flag in awaited]
            lines.append(f"accept{i}: {stays} -> goto guess{i};")
        return "\n".join(lines)

    def claims(self) -> dict[str, str]:
        """By the name of the requirement. Each accepts the runs that break it."""
        def at_some_time(holds: str) -> str:
            return f"do :: {holds} -> break :: true od;\n"

        claims = {"no-fault": at_some_time("has_faulted"),
                  "settles": at_some_time("true") + self.for_ever("!had_turn")}
        for line in self.lines:
            if match := re.fullmatch(r"(\w+) (\S+): (.*)", line):
                *premise, goal = map(self.requirement, match[3].split(" eventually "))
                if match[1] == "always":
                    claims[match[2]] = at_some_time(f"!{goal}")
                else:
                    way_in = at_some_time(f"{premise[0]} && !{goal}") if premise else ""
                    claims[match[2]] = way_in + self.for_ever(f"!{goal}")
        return claims

    def text(self) -> str:
        claims = [f"never claim{i} {{\n{text}\n}}" for i, text in enumerate(self.claims().values())]
        return "\n".join([*self.declarations(), *self.process(), *claims, ""])
