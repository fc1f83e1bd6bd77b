"""What the report says: one function a section. A section with no cases is left out."""

import re
from collections.abc import Iterator
from itertools import pairwise
from statistics import geometric_mean

from report import plots
from report.pages import Block, Plot, Section, Table, duration, times
from report.plots import Series
from report.results import ONE_THREAD, OURS, Case, Results, grouped

KERNEL_SUITES = ("schoolbook", "karatsuba")
RATE_SUITES = {"executed": "executed GFLOP/s", "equivalent": "schoolbook-equivalent GFLOP/s"}
OWN_SECTION_SUITES = (*KERNEL_SUITES, *RATE_SUITES, "sweep", "memory", "strategies")

# Threads are judged on jobs at least this long.
LONG_JOB_SECONDS = 0.01


def describe(results: Results) -> list[Section]:
    def of(*suites: str) -> list[Case]:
        return [case for case in results.cases if case.suite in suites]

    races = [case for case in results.cases if case.suite not in OWN_SECTION_SUITES]
    parts = (
        ("Against the peers", peers, races),
        ("Threads", threads, [case for case in races if ONE_THREAD in case.seconds]),
        ("Kernels", kernels, of(*KERNEL_SUITES)),
        ("The choice of algorithm", sweep, of("sweep")),
        ("Compiler flags", compiler_flags, of(*RATE_SUITES)),
        ("Dense against Sparse", memory, of("memory")),
        ("Strategies for many sums and products", strategies, of("strategies")),
    )
    return [Section("polymul benchmarks", list(overview(results)))] + [
        Section(title, list(blocks(cases))) for title, blocks, cases in parts if cases
    ]


def file_name(*words: str) -> str:
    return re.sub(r"\W+", "-", "-".join(words)).strip("-").lower()


def factor(value: float) -> str:
    return f"{value:g}×"


def contenders(case: Case) -> str:
    others = sorted((seconds, name) for name, seconds in case.seconds.items() if name != OURS)
    return ", ".join(f"{name} {duration(seconds)}" for seconds, name in others)


def case_table(cases: list[Case], folded_as: str = "") -> Table:
    rows = [
        [c.name, str(c.threads), times(c.ratio) if c.peer else "", duration(c.ours), contenders(c)]
        for c in cases
    ]
    return Table(["Case", "Threads", "Ratio", OURS, "Others"], rows, folded_as)


def overview(results: Results) -> Iterator[Block]:
    yield Table(["Setting", "Value"], [[key, value] for key, value in results.context.items()])
    yield (
        "Each case runs all its contenders in turns on the same inputs, takes the best round of "
        "each, and compares their results."
    )
    yield from (f"FAILED: {failure}" for failure in results.failures)


def peers(cases: list[Case]) -> Iterator[Block]:
    raced = grouped((case for case in cases if case.peer), lambda c: (c.suite, c.threads))
    yield "A ratio is the fastest peer's time over polymul's, with the same number of threads."
    rows = []
    for (suite, count), group in grouped(cases, lambda c: (c.suite, c.threads)).items():
        cells = ["no peer installed", "", ""]
        if rivalled := raced.get((suite, count)):
            worst = min(rivalled, key=lambda case: case.ratio)
            mean = geometric_mean(case.ratio for case in rivalled)
            cells = [times(mean), times(worst.ratio), worst.name]
        rows.append([suite, str(count), str(len(group)), *cells])
    yield Table(["Suite", "Threads", "Cases", "Geometric mean", "Minimum", "At"], rows)

    spread = {
        suite: [(case.name, case.ratio, 0) for case in group]
        + [("geometric mean", geometric_mean(case.ratio for case in group), 1)]
        for (suite, count), group in raced.items()
        if count == 1
    }
    if spread:
        title = "Speed over the fastest peer, on one thread"
        yield Plot("ratios", plots.dots(title, spread, factor, ["a case", "geometric mean"], 1))
    for suite, group in grouped(cases, lambda case: case.suite).items():
        yield case_table(group, f"Every case of {suite}")


def threads(parallel: list[Case]) -> Iterator[Block]:
    serial = {(case.suite, case.name): case.seconds[ONE_THREAD] for case in parallel}

    def gain(case: Case) -> float:
        return serial[case.suite, case.name] / case.ours

    yield f"The gain over one thread. A long job takes {duration(LONG_JOB_SECONDS)} or more on one."
    rows, points = [], {}
    for (suite, count), group in grouped(parallel, lambda c: (c.suite, c.threads)).items():
        long = [gain(c) for c in group if serial[suite, c.name] >= LONG_JOB_SECONDS]
        cells = [times(geometric_mean(long)), times(min(long))] if long else ["", ""]
        rows.append([suite, str(count), *cells, times(min(map(gain, group)))])
        points[suite] = [(serial[suite, case.name], gain(case)) for case in group]
    yield Table(["Suite", "Threads", "Long jobs: mean", "Long jobs: least", "All: least"], rows)
    if points:
        series = [
            Series(name, points[name], index, joined=False) for index, name in enumerate(points)
        ]
        title = f"Gain from {parallel[0].threads} threads"
        svg = plots.lines(title, "time on one thread", series, factor, x_format=duration)
        yield Plot("threads", svg)


def kernels(cases: list[Case]) -> Iterator[Block]:
    rows = []
    for case in cases:
        if case.suite == "schoolbook":
            ours, peak = (case.figures[f"{name} GFLOP/s"] for name in (OURS, case.peer))
            result = f"{ours:.1f} executed GFLOP/s, {case.ratio:.0%} of an FMA peak of {peak:.1f}"
        else:
            result = f"{times(case.ratio)} as fast as the schoolbook"
        rows.append([f"{case.suite} {case.name}", duration(case.ours), result])
    yield Table(["Product of doubles", "Time", "Result"], rows)


def sweep(cases: list[Case]) -> Iterator[Block]:
    """Cases are RING/N or RING/NxM, and their peers are the forced algorithms."""
    yield "The loss is how much longer the automatic choice takes than the best forced algorithm."
    rows, drawn = [], []
    for ring, group in grouped(cases, lambda case: case.name.rpartition("/")[0]).items():
        square = {int(n): c for c in group if (n := c.name.rpartition("/")[2]).isdigit()}
        marks = [
            ((m * n) ** 0.5, square[n].peer)
            for m, n in pairwise(sorted(square))
            if square[m].peer != square[n].peer
        ]
        worst = min(group, key=lambda case: case.ratio)
        rows.append(
            [
                ring,
                ", ".join(f"{name} near {at:.0f}" for at, name in marks),
                f"{sum(case.ratio < 1 / 1.1 for case in group)} of {len(group)}",
                f"{1 / worst.ratio - 1:.0%} at {worst.name.rpartition('/')[2]}",
            ]
        )
        names = sorted({name for case in square.values() for name in case.seconds} - {OURS})
        series = [
            Series(
                "automatic" if name == OURS else name,
                [(n, c.seconds[name] / n) for n, c in square.items() if name in c.seconds],
                6 if name == OURS else index,
                dashed=name == OURS,
            )
            for index, name in enumerate([*names, OURS])
        ]
        if square:
            title = f"{ring}: time of an n × n product, over n"
            svg = plots.lines(title, "n", series, duration, marks)
            drawn.append(Plot(file_name("sweep", ring), svg))
    yield Table(["Ring", "Crossovers at n × n", "Losses over 10%", "Worst loss"], rows)
    yield from drawn
    yield case_table(cases, "Every point of the sweep")


def compiler_flags(cases: list[Case]) -> Iterator[Block]:
    """Cases are OPERATION/FORM/TERMS, once for each build."""
    yield (
        "Doubles, on one thread. Both the library and a plain loop are compiled with each build's "
        "flags; native is -O3 -march=native. Executed rates count operations that really happen. "
        "Schoolbook-equivalent rates count those of the plain loop, which a fast algorithm mostly "
        "skips, so they can pass the machine's peak."
    )
    builds = list(grouped(cases, lambda case: case.build))

    def rate(case: Case, contender: str) -> float:
        return case.figures[f"{contender} GFLOP/s"]

    def size(case: Case) -> int:
        return int(case.name.rpartition("/")[2])

    def table(names: dict[str, list[Case]], unit: str, folded_as: str = "") -> Table:
        rows = []
        for name, group in names.items():
            cells = {c.build: f"{rate(c, OURS):.3g} ({rate(c, 'loop'):.3g})" for c in group}
            rows.append([name, *(cells.get(build, "") for build in builds)])
        return Table([f"{unit}: polymul (loop)", *builds], rows, folded_as)

    for suite, in_suite in grouped(cases, lambda case: case.suite).items():
        unit = RATE_SUITES[suite]
        operations = grouped(in_suite, lambda case: case.name.rpartition("/")[0])
        by_name = grouped(in_suite, lambda case: case.name)
        middle = (sorted(group, key=size)[len(group) // 2].name for group in operations.values())
        yield table({name: by_name[name] for name in middle}, unit)
        for operation, group in operations.items():
            for family, of_family in grouped(group, lambda c: c.build.partition("-")[0]).items():
                series = [
                    Series(
                        f"{build} loop" if who != OURS else build,
                        [(size(case), rate(case, who)) for case in of_build],
                        index,
                        dashed=who != OURS,
                    )
                    for who in (OURS, "loop")
                    for index, (build, of_build) in enumerate(
                        grouped(of_family, lambda case: case.build).items()
                    )
                ]
                svg = plots.lines(f"{operation}, {family}: {unit}", "terms", series)
                yield Plot(file_name(suite, operation, family), svg)
        yield table(by_name, unit, f"Every size, in {unit}")


def memory(cases: list[Case]) -> Iterator[Block]:
    forms = {"Dense": "Dense", "Sparse": OURS}
    yield "The resident memory of a polynomial of doubles of degree near a million."
    yield Table(
        ["Density", *forms, *(f"Adding two {form}" for form in forms)],
        [
            [f"{case.figures['density']:.1%}"]
            + [f"{case.figures[f'{form} bytes'] / 1e6:.3g} MB" for form in forms]
            + [duration(case.seconds[contender]) for contender in forms.values()]
            for case in cases
        ],
    )
    series = [
        Series(form, [(c.figures["density"], c.figures[f"{form} bytes"]) for c in cases], index)
        for index, form in enumerate(forms)
    ]
    yield Plot("memory", plots.lines("Bytes held", "fraction of terms that are not zero", series))


def strategies(cases: list[Case]) -> Iterator[Block]:
    cases = [case for case in cases if case.threads == 1]
    yield "On one thread. polymul stands for its own sum and product, which plan by cost."
    names = list(dict.fromkeys([OURS] + [name for case in cases for name in case.seconds]))
    yield Table(
        ["Case", *names],
        [
            [c.name, *(duration(c.seconds[name]) if name in c.seconds else "" for name in names)]
            for c in cases
        ],
    )
    rows = {
        case.name: [(name, time, names.index(name)) for name, time in case.seconds.items()]
        for case in cases
    }
    yield Plot("strategies", plots.dots("Time of each strategy", rows, duration, names))
