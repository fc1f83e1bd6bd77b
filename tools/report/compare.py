"""What changed between two runs, beyond their noise."""

from report.pages import Block, Section, Table, duration, times
from report.results import Case, Results

# Runs of one program differ by more than its rounds do, through memory layout and clock speed.
LEAST_NOISE = 0.05


def slowdown(old: Case, new: Case) -> float:
    """Our new time over our old, less the part that a peer's change of time also shows."""
    ours = new.ours / old.ours
    if not old.peer or old.peer not in new.seconds:
        return ours
    # A busier or slower machine slows the peer too. That may excuse a change, but never make one.
    relative = ours / (new.seconds[old.peer] / old.seconds[old.peer])
    return sorted((ours, relative, 1.0))[1]


class Comparison:
    def __init__(self, old: Results, new: Results) -> None:
        self.old, self.new = old, new
        before = {case.title: case for case in old.cases}
        self.pairs = [(before[case.title], case) for case in new.cases if case.title in before]
        self.slower = [pair for pair in self.pairs if slowdown(*pair) > self.bound(*pair)]
        self.faster = [pair for pair in self.pairs if slowdown(*pair) < 1 / self.bound(*pair)]

    @staticmethod
    def bound(old: Case, new: Case) -> float:
        return 1 + LEAST_NOISE + old.noise + new.noise

    def section(self) -> Section:
        blocks: list[Block] = [
            f"Of {len(self.pairs)} cases in both runs, {len(self.slower)} slowed and "
            f"{len(self.faster)} sped up beyond the noise. {len(self.old.cases) - len(self.pairs)} "
            f"are only in the old run, and {len(self.new.cases) - len(self.pairs)} only in the new."
        ]
        for key, value in self.new.context.items():
            if key != "date" and self.old.context.get(key, value) != value:
                blocks.append(f"The runs differ in {key}: {self.old.context[key]}, then {value}.")
        rows = [
            [
                verdict,
                new.title,
                duration(old.ours),
                duration(new.ours),
                times(new.ours / old.ours),
                f"{self.bound(old, new) - 1:.0%}",
            ]
            for verdict, pairs in (("SLOWER", self.slower), ("faster", self.faster))
            for old, new in sorted(pairs, key=lambda pair: -slowdown(*pair))
        ]
        if rows:
            blocks.append(Table(["Change", "Case", "Old", "New", "New / old", "Noise"], rows))
        return Section("Changes between two runs", blocks)
