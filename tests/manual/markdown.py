"""As much of Markdown as the checks of the manual need."""
import re
from pathlib import Path

FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def blocks(page: Path) -> list[tuple[int, str, str]]:
    """The line, language and text of each fenced block."""
    text = page.read_text(encoding="utf-8")
    return [(text.count("\n", 0, block.start()) + 1, block[1], block[2]) for block in FENCED.finditer(text)]


def prose(page: Path) -> list[str]:
    """The lines of a page, with those of its fenced blocks left blank."""
    return FENCED.sub(lambda block: "\n" * block[0].count("\n"), page.read_text(encoding="utf-8")).splitlines()


def anchors(page: Path) -> set[str]:
    """What a link may name after its #. A heading that recurs gets a number."""
    found: list[str] = []
    for line in prose(page):
        if heading := re.fullmatch(r"#+ (.*)", line):
            found.append(re.sub(r"[^\w -]", "", heading[1].lower()).replace(" ", "-"))
    return set(found) | {f"{name}-{count}" for name in found for count in range(1, found.count(name))}
