"""Check the examples in the manual.

examples.py extract OUTPUT PAGE...   write every ```cpp block into one C++ program
examples.py run PROGRAMS PAGE...     run every ```console block, with PROGRAMS first on the PATH

A C++ block is the body of a function that sees namespace polymul, unless it defines main. In a
console block each line that starts with "$ " is a command, and the lines up to the next are all
that it prints.
"""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

PRELUDE = """#undef NDEBUG
#include <cassert>
#include <iostream>
#include <polymul/polymul.hpp>
#include <vector>
"""


def blocks(pages: list[Path], language: str) -> Iterator[tuple[Path, int, str]]:
    """Yield each block's page, first line and text."""
    for page in pages:
        text = page.read_text(encoding="utf-8")
        for match in re.finditer(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
            yield page, text.count("\n", 0, match.start(1)) + 1, match[1]


def extract(pages: list[Path]) -> str:
    program = PRELUDE
    calls = ""
    for number, (page, line, code) in enumerate(blocks(pages, "cpp")):
        placed = f'#line {line} "{page}"\n{code}'
        if "int main()" in code:
            program += placed.replace("int main()", f"static void example{number}()")
        else:
            program += f"static void example{number}() {{\nusing namespace polymul;\n{placed}}}\n"
        calls += f"example{number}();\n"
    return f"{program}int main() {{\n{calls}}}\n"


def run(programs: str, pages: list[Path]) -> int:
    environment = {**os.environ, "PATH": programs + os.pathsep + os.environ["PATH"]}
    passed = failed = 0
    with tempfile.TemporaryDirectory() as folder:
        for name in ("docs", "tools"):
            Path(folder, name).symlink_to(ROOT / name)
        for page, line, text in blocks(pages, "console"):
            for step in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
                command, _, expected = step.partition("\n")
                printed = subprocess.run(
                    ["bash", "-c", command],
                    cwd=folder,
                    env=environment,
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.STDOUT,
                    encoding="utf-8",
                    check=False,
                ).stdout
                if printed == expected:
                    passed += 1
                else:
                    failed += 1
                    print(f"{page}:{line}: {command}\nexpected:\n{expected}printed:\n{printed}")
    print(f"{passed} passed, {failed} failed")
    return 0 if passed > 0 and failed == 0 else 1


def main() -> int:
    action, target, *names = sys.argv[1:]
    pages = [Path(name) for name in names]
    if action == "run":
        return run(target, pages)
    Path(target).write_text(extract(pages), encoding="utf-8")
    return 0


if __name__ == "__main__":
    sys.exit(main())
