"""Damages a source at random, a little, so that some results get past each check of a compiler."""

from __future__ import annotations

import random
import re

TOKEN = re.compile(rb'//.*|"(?:[^"\\\n]|\\.)*"|[\w\x80-\xff]+|::=|[-<:!>.]=?[->.]?|\S')
RESERVED = b"""ciao class scheme events effects conditions assertions variables states objects links
    else new public private true false""".split()
SPECIAL = b"""use constants array of after state fail steps on do end if then elsif while for in
    from to switch case skip await var return break procedure record defer partial len byte char
    int text type slice number Integer Real Boolean String Value Idle tick""".split()
WORDS = RESERVED + SPECIAL
LITERALS = [b"0", b"-1", b"2.5", b"1e999", b"9223372036854775807", b"9223372036854775808", b"?",
            b'""', b'"a\\x00"', b'"\\q"', b'"', b"'a'", b"''", b"'\\''", b"true"]
SYMBOLS = b"( ) [ ] , ; : . .. := ::= -> <- = != < <= > >= + - * / % & | ! == // \\\\".split()
BYTES = [b"\r", b"\r\n", b"\n", b"\t", b"\x00", b"\x0c", b"\x7f", b"\xff", b"\xc0\x80",
         b"\xe2\x82", b"\xed\xa0\x80", b"\\", b"'", b"#",
         *(character.encode() for character in "é\u0301\u00a0\u2192\ufeff\u200bя数\u0663𝒳")]


def sort_of(token: bytes) -> list[bytes]:
    if token in SYMBOLS:
        return SYMBOLS
    return WORDS if re.match(rb"[A-Za-z_\x80-\xff]", token) else LITERALS


def damage_once(source: bytes, chance: random.Random) -> bytes:
    tokens = [token for token in TOKEN.finditer(source) if not token[0].startswith(b"//")]
    index = chance.randrange(len(tokens))
    token = tokens[index]
    start, end = token.span()
    alike = [other[0] for other in tokens if sort_of(other[0]) is sort_of(token[0])]
    later = tokens[min(index + chance.randrange(1, 12), len(tokens) - 1)]
    inside = chance.randint(start, end)
    first, last, replacement = chance.choice([
        (start, end, chance.choice(alike)),
        (start, end, chance.choice(alike)),
        (start, end, chance.choice(alike)),
        (start, end, chance.choice(sort_of(token[0]))),
        (start, end, chance.choice(WORDS + LITERALS)),
        (start, end, b"(" + token[0] + b")"),
        (start, start, chance.choice(WORDS + LITERALS + SYMBOLS) + b" "),
        (start, end, b""),
        (start, later.start(), b""),
        (start, start, source[start:later.start()]),
        (inside, inside, chance.choice(BYTES)),
    ])
    return source[:first] + replacement + source[last:]


def rename(source: bytes, chance: random.Random) -> bytes:
    """Gives one name another spelling throughout: that of a special word, or of another name."""
    names = [name for name in re.findall(rb"\b[A-Za-z_]\w*", source) if name not in RESERVED]
    new = chance.choice(chance.choice([SPECIAL, names]))
    return re.sub(rb"\b" + chance.choice(names) + rb"\b", new, source)


def damage(source: bytes, chance: random.Random) -> bytes:
    for _ in range(chance.choice([1, 1, 1, 2])):
        source = chance.choice([damage_once] * 4 + [rename])(source, chance)
    return source
