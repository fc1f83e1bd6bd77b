"""The report's arithmetic and pages, on made-up results. Run with tools/ on PYTHONPATH."""

import tempfile
import unittest
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

from report import pages, sections
from report.compare import Comparison
from report.results import ONE_THREAD, Case, Results, ResultsError


def race(name: str, ours: float, flint: float, noise: float = 0) -> Case:
    return Case("large", name, 1, {"polymul": ours, "FLINT": flint}, noise, "FLINT")


def summary(*cases: Case) -> str:
    """The Markdown, without its padding."""
    return " ".join(pages.markdown(sections.describe(Results(cases=list(cases)))).split())


def verdict(old: Case, new: Case) -> str:
    changes = Comparison(Results(cases=[old]), Results(cases=[new]))
    return "slower" if changes.slower else "faster" if changes.faster else "same"


class ComparisonTest(unittest.TestCase):
    def test_flags_a_change_beyond_the_noise(self) -> None:
        self.assertEqual(verdict(race("a", 1, 3), race("a", 1.2, 3)), "slower")
        self.assertEqual(verdict(race("a", 1, 3), race("a", 0.8, 3)), "faster")

    def test_passes_a_change_within_the_noise(self) -> None:
        self.assertEqual(verdict(race("a", 1, 3), race("a", 1.04, 3)), "same")
        self.assertEqual(verdict(race("a", 1, 3, 0.1), race("a", 1.2, 3, 0.1)), "same")

    def test_a_peer_can_excuse_a_change_but_not_make_one(self) -> None:
        self.assertEqual(verdict(race("a", 1, 3), race("a", 2, 6)), "same")
        self.assertEqual(verdict(race("a", 1, 3), race("a", 1, 1)), "same")
        self.assertEqual(verdict(race("a", 1, 3), race("a", 3, 6)), "slower")

    def test_needs_no_peer(self) -> None:
        alone = Case("large", "a", 1, {"polymul": 1})
        self.assertEqual(verdict(alone, replace(alone, seconds={"polymul": 2})), "slower")


class SummaryTest(unittest.TestCase):
    def test_gives_the_geometric_mean_and_the_worst_case(self) -> None:
        text = summary(race("a", 1, 8), race("b", 1, 2))
        self.assertIn("| large | 1 | 2 | 4.00× | 2.00× | b |", text)

    def test_gives_no_ratio_without_a_peer(self) -> None:
        self.assertIn("no peer installed", summary(Case("large", "a", 1, {"polymul": 1})))

    def test_judges_threads_on_long_jobs(self) -> None:
        long = Case("large", "a", 2, {"polymul": 0.5, ONE_THREAD: 1})
        short = Case("large", "b", 2, {"polymul": 1.25e-6, ONE_THREAD: 1e-6})
        self.assertIn("| large | 2 | 2.00× | 2.00× | 0.80× |", summary(long, short))

    def test_finds_crossovers_and_losses(self) -> None:
        def point(n: int, ours: float, best: str) -> Case:
            seconds = {"polymul": ours, "schoolbook": 2, "transform": 2, best: 1}
            return Case("sweep", f"f64/{n}", 1, seconds, peer=best)

        text = summary(point(10, 1, "schoolbook"), point(1000, 1.5, "transform"))
        self.assertIn("| f64 | transform near 100 | 1 of 2 | 50% at 1000 |", text)

    def test_durations_round_into_the_next_unit(self) -> None:
        self.assertEqual(pages.duration(999.9e-6), "1 ms")
        self.assertEqual(pages.duration(1234), "1230 s")
        self.assertEqual(pages.duration(56.37e-9), "56.4 ns")

    def test_the_page_escapes_names_and_its_plots_are_well_formed(self) -> None:
        described = sections.describe(Results(cases=[race("<b>&", 1, 2)]))
        self.assertNotIn("<b>", pages.html(described))
        plot = ElementTree.fromstring(dict(pages.plots(described))["ratios"])
        self.assertEqual(len(plot.findall("{*}circle")), 2)


class FileTest(unittest.TestCase):
    def setUp(self) -> None:
        self.path = Path(self.enterContext(tempfile.TemporaryDirectory())) / "report.json"

    def test_reads_back_what_it_wrote(self) -> None:
        results = Results({"machine": "any"}, [race("a", 1, 3, 0.1)], ["a failure"])
        results.save(self.path)
        self.assertEqual(Results.load(self.path), results)

    def test_refuses_other_files(self) -> None:
        for content in (b"", b"\xff", b"[]", b"3", b'{"format": 2}', b'{"benchmarks": []}'):
            self.path.write_bytes(content)
            with self.subTest(content), self.assertRaises(ResultsError):
                Results.load(self.path)
