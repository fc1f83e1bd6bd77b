"""The command line of tools/report/run."""

import argparse
import sys
from pathlib import Path

from report import compare, measure, pages, sections
from report.results import Results, ResultsError


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="tools/report/run",
        description="With no command: build and run the benchmarks, then write report.json, "
        "report.md, report.html and each plot as SVG. To race FLINT 3 and NTL, name their "
        "install prefix in the environment variable CMAKE_PREFIX_PATH.",
    )
    parser.add_argument(
        "-o", "--output", type=Path, default=measure.ROOT / "build/report", metavar="FOLDER"
    )
    parser.add_argument("--short", action="store_true", help="a sample of the cases, briefly")
    parser.add_argument(
        "--programs", nargs="+", metavar="NAME", help="only these, such as: small large"
    )
    parser.add_argument(
        "--builds",
        nargs="*",
        choices=measure.BUILDS,
        metavar="BUILD",
        help=f"the builds of the flag matrix, from: {' '.join(measure.BUILDS)}",
    )
    parser.add_argument("--build-only", action="store_true", help="compile, but measure nothing")
    commands = parser.add_subparsers(dest="command")
    render = commands.add_parser("render", help="write the pages again from a report.json")
    render.add_argument("results", type=Path)
    changes = commands.add_parser(
        "compare", help="list what changed beyond the noise; exit status 1 if anything slowed"
    )
    changes.add_argument("old", type=Path)
    changes.add_argument("new", type=Path)
    return parser.parse_args()


def write_report(results: Results, folder: Path) -> None:
    described = sections.describe(results)
    summary = pages.markdown(described)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "report.md").write_text(summary, encoding="utf-8")
    (folder / "report.html").write_text(pages.html(described), encoding="utf-8")
    for name, svg in pages.plots(described):
        (folder / f"{name}.svg").write_text(svg, encoding="utf-8")
    print(summary)
    print(f"Wrote {folder / 'report.html'}", file=sys.stderr)


def main(arguments: argparse.Namespace) -> int:
    if arguments.command == "compare":
        changes = compare.Comparison(Results.load(arguments.old), Results.load(arguments.new))
        print(pages.markdown([changes.section()]))
        return 1 if changes.slower else 0
    if arguments.command == "render":
        write_report(Results.load(arguments.results), arguments.output)
        return 0

    jobs = measure.build_jobs(arguments.short, arguments.programs, arguments.builds)
    if arguments.build_only:
        return 0
    results = measure.run_jobs(jobs)
    results.save(arguments.output / "report.json")
    write_report(results, arguments.output)
    return 1 if results.failures else 0


try:
    sys.exit(main(parse_arguments()))
except (OSError, ResultsError, measure.BuildError) as error:
    print(f"tools/report/run: {error}", file=sys.stderr)
    sys.exit(2)
