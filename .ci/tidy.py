"""Run clang-tidy 19 on every C++ source of the checkout: tidy.py BUILD_DIR [PATH_REGEX].

Most of clang-tidy's time goes on the standard headers. So the sources of one folder that share a
command line are first checked together, as one translation unit. Only if that reports something
(a finding, or two sources using one local name) are the sources named checked one by one.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# What each of several programs in one folder defines.
ENTRY_POINTS = ("add_cases", "LLVMFuzzerTestOneInput")


@dataclass(frozen=True)
class Group:
    """Sources of one folder, and the flags that they are compiled with."""

    flags: tuple[str, ...]
    sources: tuple[Path, ...]


def flags_of(command: str) -> tuple[str, ...]:
    """The flags of a compile command, less its files and any precompiled header."""
    compiler, *words = shlex.split(command)
    flags = ["--target=aarch64-linux-gnu"] if "aarch64" in compiler else []
    rest = iter(words)
    for word in rest:
        if word in ("-o", "-c", "-include"):
            next(rest)
        else:
            flags.append(word)
    return tuple(flags)


def read_groups(build: Path, pattern: str) -> list[Group]:
    """Group the checkout's sources. One that CMake does not compile gets the flags of a test."""
    commands: dict[Path, list[tuple[str, ...]]] = defaultdict(list)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        # The emulated twins of the library's sources repeat their originals.
        if "emulated_" not in entry["command"] or "/tools/emulate/" in entry["file"]:
            commands[Path(entry["file"]).resolve()].append(flags_of(entry["command"]))
    test_flags = next(flags for path, flags in commands.items() if path.match("tests/base/*"))

    listing = ["git", "ls-files", "--cached", "--others", "--exclude-standard", "*.cpp"]
    folders: dict[tuple[Path, tuple[str, ...]], list[Path]] = defaultdict(list)
    for name in subprocess.check_output(listing, cwd=ROOT, text=True).splitlines():
        source = ROOT / name
        if source.exists() and re.search(pattern, name):
            for flags in commands.get(source, test_flags):
                folders[source.parent, flags].append(source)
    return [Group(flags, tuple(sources)) for (_, flags), sources in folders.items()]


def run_tidy(source: Path, flags: tuple[str, ...]) -> str:
    """What clang-tidy reports; empty if it passes."""
    options = ["--quiet", f"--config-file={ROOT / '.clang-tidy'}"]
    result = subprocess.run(
        ["clang-tidy-19", *options, source, "--", *flags], capture_output=True, text=True
    )
    return "" if result.returncode == 0 else result.stdout + result.stderr or "clang-tidy crashed"


def run_tidy_joined(sources: tuple[Path, ...], flags: tuple[str, ...]) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as joined:
        for index, source in enumerate(sources):
            for name in ENTRY_POINTS:
                joined.write(f"#undef {name}\n#define {name} {name}{index}\n")
            joined.write(f'#include "{source}"  // NOLINT\n')
        joined.flush()
        # One source's names would shadow another's. The builds check each alone for that.
        return run_tidy(Path(joined.name), (*flags, "-Wno-shadow"))


def check(group: Group) -> list[str]:
    """The reports of those sources that fail on their own."""
    alone = group.sources
    if len(alone) > 1:
        report = run_tidy_joined(alone, group.flags)
        if not report:
            return []
        named = tuple(s for s in alone if re.search(rf"{re.escape(str(s))}:\S+ error:", report))
        if named:
            others = tuple(source for source in alone if source not in named)
            reports = [run_tidy(source, group.flags) for source in named]
            return list(filter(None, reports)) + check(Group(group.flags, others))
    return list(filter(None, (run_tidy(source, group.flags) for source in alone)))


def main() -> int:
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    groups = read_groups(Path(sys.argv[1]), sys.argv[2] if len(sys.argv) == 3 else "")
    groups.sort(key=lambda group: -len(group.sources))
    failures = 0
    with ThreadPoolExecutor(int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", "2"))) as pool:
        for reports in pool.map(check, groups):
            failures += len(reports)
            print(*reports, sep="", end="", flush=True)
    count = sum(len(group.sources) for group in groups)
    print(f"clang-tidy: {failures} of {count} compilations have findings")
    return 1 if failures or not count else 0


if __name__ == "__main__":
    sys.exit(main())
