"""Checks that the links of the manual lead somewhere, that the files which it names exist, and that the README lists
every page."""
import argparse
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from markdown import anchors, prose

CODE = re.compile(r"`([^`]*)`")
LINK = re.compile(r"\]\(([^)#]*)(?:#([^)]*))?\)")
PATH = re.compile(r"[\w.-]+(/[\w.-]*)+")


def is_missing(top: Path, name: str) -> bool:
    """A path counts if it starts with a folder of the top or of src/. Those of include/ may be installed files."""
    folder = name.split("/")[0]
    if not PATH.fullmatch(name) or folder in (".", "..", "include") or folder.startswith("build"):
        return False
    bases = [base for base in (top, top / "src") if (base / folder).is_dir()]
    return bool(bases) and not any((base / name).exists() for base in bases)


def faults(top: Path) -> Iterator[str]:
    manual = sorted(top.glob("docs/*.md"))
    for page in sorted(top.glob("*.md")) + manual:
        for number, line in enumerate(prose(page), 1):
            place = f"{page.relative_to(top)}:{number}"
            for name, anchor in LINK.findall(CODE.sub("", line)):
                target = page.parent / name if name else page
                if "://" in name:
                    continue
                if not target.exists():
                    yield f"{place}: there is no file {name}"
                elif anchor and anchor not in anchors(target):
                    yield f"{place}: {target.name} has no heading #{anchor}"
            yield from (f"{place}: there is no file {name}" for name in CODE.findall(line) if is_missing(top, name))
    listed = {top / name for line in prose(top / "README.md") for name, _ in LINK.findall(line)}
    yield from (f"README.md does not list {page.name}" for page in manual if page not in listed)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("top", nargs="?", type=Path, default=Path(__file__).resolve().parents[2],
                        help="the directory of the README; the project's by default")
    found = list(faults(parser.parse_args().top))
    print("\n".join(found) or "Every link and path of the manual leads somewhere.")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
