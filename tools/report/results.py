"""What the benchmark programs measured, and its file report.json."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, TypeVar

OURS = "polymul"
ONE_THREAD = "polymul on one thread"
FORMAT = 1
CONTEXT_KEYS = ("date", "polymul", "instruction set", "compiler", "FLINT", "NTL", "FFTW")

Key = TypeVar("Key", bound=Hashable)


class ResultsError(Exception):
    """A file is not the output of a benchmark run."""


@dataclass(frozen=True)
class Case:
    """One race."""

    suite: str
    name: str
    threads: int
    seconds: dict[str, float]  # Of one call, by contender.
    noise: float = 0  # Our median round over our best, less 1.
    peer: str = ""  # The fastest peer, if any ran.
    build: str = ""  # Empty, or one build of the flag matrix.
    figures: dict[str, float] = field(default_factory=dict)  # Rates, bytes and the like.

    @property
    def ours(self) -> float:
        return self.seconds[OURS]

    @property
    def ratio(self) -> float:
        """The fastest peer's time over ours. There must be a peer."""
        return self.seconds[self.peer] / self.ours

    @property
    def title(self) -> str:
        return f"{self.suite}/{self.name}/threads:{self.threads} {self.build}".strip()


@dataclass
class Results:
    context: dict[str, str] = field(default_factory=dict)
    cases: list[Case] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)

    def add_program_output(self, output: dict[str, Any], build: str = "") -> None:
        """Take in the JSON of one benchmark program."""
        for key in CONTEXT_KEYS:
            self.context.setdefault(key, output["context"][key])
        for row in output["benchmarks"]:
            if row.get("error_occurred"):
                self.failures.append(f"{row['name']}: {row['error_message']}")
            elif f"{OURS} seconds" in row:
                self.cases.append(parse_case(row, build))

    def save(self, path: Path) -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps({"format": FORMAT, **asdict(self)}, indent=1) + "\n")

    @staticmethod
    def load(path: Path) -> "Results":
        """Read a report.json, or what one program wrote with --benchmark_out."""
        try:
            data = json.loads(path.read_bytes())
            if "benchmarks" in data:
                results = Results()
                results.add_program_output(data)
                return results
            if data["format"] != FORMAT:
                raise ResultsError(f"{path} is in format {data['format']}, not {FORMAT}")
            cases = [Case(**case) for case in data["cases"]]
            return Results(data["context"], cases, data["failures"])
        except (ValueError, KeyError, TypeError) as error:
            raise ResultsError(f"{path} holds no polymul benchmark results ({error!r})") from error


def parse_case(row: dict[str, Any], build: str) -> Case:
    match = re.match(r"([^/]+)/(.+)/threads:(\d+)/iterations", row["name"])
    if not match:
        raise ValueError(f"the name {row['name']}")
    # Google Benchmark writes a case's counters after the unit of its own times.
    keys = list(row)
    counters = {key: row[key] for key in keys[keys.index("time_unit") + 1 :]}
    timed = [key for key in counters if key.endswith(" seconds")]
    seconds = {key.removesuffix(" seconds"): counters.pop(key) for key in timed}
    counters.pop("ratio", None)
    noise, peer = counters.pop("noise", 0), counters.pop("label", "")
    return Case(match[1], match[2], int(match[3]), seconds, noise, peer, build, counters)


def grouped(cases: Iterable[Case], key: Callable[[Case], Key]) -> dict[Key, list[Case]]:
    """In order of first appearance."""
    groups: dict[Key, list[Case]] = defaultdict(list)
    for case in cases:
        groups[key(case)].append(case)
    return dict(groups)
