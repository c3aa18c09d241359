"""Holds `ciao run` on seeded random networks and WHILE programs against direct evaluation."""

from __future__ import annotations

import sys
from collections import Counter
from pathlib import Path
from random import Random

import networks
import whiles
from driver import ciao, expect, lowered, option_parser, succeed, try_seeds
from search import Search

EVERY = 10  # so often, a program also runs at depth 1 and as its lowered text


def try_network(seed: int, folder: Path) -> None:
    network = networks.Generator(seed).generate()
    naturals = [seed % 3, seed % 2] if network.subnets["N0"].parameters else []
    search = Search(network)
    fault = search.run(naturals)
    expected = ("".join(line + "\n" for line in search.output), 1 if fault else 0, fault or "")
    source = folder / "random.cnp"
    source.write_text(networks.network_text(network))
    expect(ciao("run", source, *naturals), *expected)
    if seed % EVERY == 0:
        expect(ciao("run", source, *naturals, "--depth", 1), *expected)
        expect(ciao("run", lowered(source, *naturals), "--raw"), *expected)


def try_while(seed: int, folder: Path) -> None:
    random = Random(seed)
    text, run = whiles.program(random)
    naturals = [random.randrange(5) for _ in range(3)]
    store = Counter({f"x{i}": natural for i, natural in enumerate(naturals, 1)})
    run(store)
    output = f"{store['x0']}\n"
    source, cinnamon = folder / "random.while", folder / "printed.cnp"
    source.write_text(text)
    expect(ciao("run", source, *naturals), output)
    if seed % EVERY == 0:
        expect(ciao("run", source, *naturals, "--depth", 1), output)
        succeed(ciao("lower", "--cnp", source, "-o", cinnamon))
        expect(ciao("run", cinnamon, *naturals), output)


def main() -> int:
    options = option_parser(__doc__, count=600).parse_args()
    sys.setrecursionlimit(5000)
    networks_agree = try_seeds("networks", try_network, options.seed, options.count)
    whiles_agree = try_seeds("WHILE", try_while, options.seed, options.count // 3)
    return int(not (networks_agree and whiles_agree))


if __name__ == "__main__":
    sys.exit(main())
