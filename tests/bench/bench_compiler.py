"""The compiler in CIAO on its own source, and on sources of two sizes, ten to one."""

from pathlib import Path

from measure import ROOT, Bench, Job, Words, heading, row

MAIN = ROOT / "ciao-src/compiler/main.steps"
SMALLER_SIZES = {"states": 2000, "procedures": 200}


def compiling(engine: Words, event: str, source: Path) -> Job:
    return Job([*engine, "--raw", "-e", f'answer compiler.file from files "{source.parent}"',
                "-e", f'compiler.{event}("{source.name}")'])


def run(bench: Bench) -> None:
    built = bench.scratch / "compiler"
    bench.run([bench.ciao, "build", MAIN, "-o", built])
    engines: list[Words] = [[bench.ciao, "run", MAIN], [built]]

    heading("the compiler on itself", "event", "stage0, s", "native, s", "C front end, s")
    peers: dict[str, Words] = {"toC": ["build", MAIN, "--emit-c", "--no-runtime"],
                               "showBytecode": ["compile", MAIN, "--dump", "bytecode"]}
    for event, peer in peers.items():
        jobs = [compiling(engine, event, MAIN) for engine in engines]
        times = bench.seconds(*jobs, Job([bench.ciao, *peer]))
        row(event, *(f"{seconds:.2f}" for seconds in times))

    heading("ten times the source: times as long, less the start", "toC", "stage0", "native")
    for kind, size in SMALLER_SIZES.items():
        sources = [bench.scratch / f"{kind}-{count}.steps" for count in (0, size, 10 * size)]
        for source, count in zip(sources, (0, size, 10 * size)):
            bench.run([ROOT / "tests/cases/compiler/generate", kind, str(count)], to=source)
        ratios = []
        for engine in engines:
            start, small, large = bench.seconds(*(compiling(engine, "toC", s) for s in sources))
            ratios.append(f"{(large - start) / (small - start):.1f}")
        row(f"{size} and {10 * size} {kind}", *ratios)
