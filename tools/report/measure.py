"""Builds the benchmark programs and runs them."""

import json
import os
import platform
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from report.results import Results

ROOT = Path(__file__).resolve().parents[2]

# The flag matrix: each is a build of the library and of bench/operations.cpp. Whatever the flags,
# the library's own -fno-fast-math and -ffp-contract=off come last.
LEVELS = {"O0": "-O0", "O1": "-O1", "O2": "-O2", "O3": "-O3", "native": "-O3 -march=native"}
COMPILERS = {"gcc": "g++", "clang": "clang++-19"}
BUILDS = {
    f"{family}-{level}": (compiler, flags)
    for family, compiler in COMPILERS.items()
    for level, flags in LEVELS.items()
}
MATRIX_PROGRAM = "operations"
RELEASE_BUILD = "gcc-O3"
SHORT_BUILDS = ["gcc-O0", RELEASE_BUILD]

# Programs whose jobs are long enough for more threads to matter.
THREADED_PROGRAMS = ("large", "double", "integer", "many")

# The short report's cases, by program. A program that is not here is left out of it.
SHORT_FILTERS = {
    "small": "^small/",
    "large": "^large/.*/(1000|16385|524288)/",
    "double": "^double/(16|64|256|1000|4096)/",
    "integer": "^integer/(16,|100,64|1000,2|10000,|100000,64)",
    "many": "^many/(trees_100/|doubling|fateman)|^strategies/.*(trees_100/|doubling)",
    "kernels": ".",
    "sweep": ".",
    "memory": ".",
    MATRIX_PROGRAM: ".",
}


class BuildError(Exception):
    """A benchmark program could not be built."""


@dataclass(frozen=True)
class Job:
    program: Path
    arguments: list[str]
    build: str = ""


def cmake(*arguments: str | Path) -> None:
    result = subprocess.run(
        ["cmake", *arguments], cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )
    if result.returncode != 0:
        raise BuildError(f"cmake {' '.join(map(str, arguments))} failed:\n{result.stdout}")


def build_program(name: str, build: str = "") -> Path:
    """Build bench_NAME: as released, or as one build of the flag matrix."""
    print(f"Building {name} {build}", file=sys.stderr)
    folder = ROOT / "build/release"
    if build and (build != RELEASE_BUILD or not release_is_by_gcc()):
        folder = ROOT / "build/flags" / build
        compiler, flags = BUILDS[build]
        cmake(
            *("--preset", "release", "-B", folder),
            f"-DCMAKE_CXX_COMPILER={compiler}",
            f"-DCMAKE_CXX_FLAGS_RELEASE={flags} -DNDEBUG",
            f"-DPOLYMUL_PRECOMPILE_HEADERS={compiler == 'g++'}",
            *("-DPOLYMUL_SIMD_SETS=native", "-DPOLYMUL_BUILD_TESTS=OFF"),
        )
    cmake("--build", folder, "--target", f"bench_{name}")
    return folder / "bench" / f"bench_{name}"


def release_is_by_gcc() -> bool:
    files = (ROOT / "build/release/CMakeFiles").glob("*/CMakeCXXCompiler.cmake")
    return any('CMAKE_CXX_COMPILER_ID "GNU"' in file.read_text() for file in files)


def build_jobs(short: bool, programs: list[str] | None, builds: list[str] | None) -> list[Job]:
    """Build all that is asked for; None asks for the usual programs, or builds."""
    known = sorted(source.stem for source in (ROOT / "bench").glob("*.cpp"))
    if programs is None:
        programs = [name for name in SHORT_FILTERS if name in known]
        programs += [name for name in known if name not in programs and not short]
    if unknown := set(programs) - set(known):
        raise BuildError(f"no program {' '.join(unknown)}; choose from: {' '.join(known)}")
    if builds is None:
        builds = SHORT_BUILDS if short else list(BUILDS)

    cmake("--preset", "release")
    jobs = []
    for name in programs:
        arguments = []
        if short:
            cases = SHORT_FILTERS.get(name, ".")
            arguments += [f"--benchmark_filter={cases}", "--seconds=0.005", "--rounds=2"]
        if name in THREADED_PROGRAMS and cores() > 1:
            arguments.append(f"--threads=1,{cores()}")
        for build in builds if name == MATRIX_PROGRAM else [""]:
            jobs.append(Job(build_program(name, build), arguments, build))
    return jobs


def cores() -> int:
    return len(os.sched_getaffinity(0))


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return f"{model[1] if model else platform.machine()}, {cores()} cores"


def run_jobs(jobs: list[Job]) -> Results:
    """Run one after another, showing each case as it ends. A failure does not stop the rest."""
    results = Results(context={"machine": machine()})
    for job in jobs:
        print(f"Running {job.program.name} {job.build}", file=sys.stderr)
        with tempfile.NamedTemporaryFile() as output:
            command = [str(job.program), *job.arguments, f"--benchmark_out={output.name}"]
            run = subprocess.run(command, stdout=sys.stderr, stderr=subprocess.PIPE, text=True)
            try:
                results.add_program_output(json.load(output), job.build)
            except json.JSONDecodeError:
                last_words = run.stderr.strip().rpartition("\n")[2]
                results.failures.append(
                    f"{job.program.name} {job.build} ended with status {run.returncode}: "
                    f"{last_words}"
                )
    return results
