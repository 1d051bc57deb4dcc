"""Lists the links in the given Markdown files that name a missing file or heading."""

import re
import sys
from pathlib import Path


def prose(page):
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page):
    text = re.sub(r"(`+).+?\1", "", prose(page))
    for link in re.findall(r"\]\((?!\w+://)([^)\s]+)\)", text):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield f"{page}: broken link to {link}"


broken = [message for name in sys.argv[1:] for message in broken_links(Path(name))]
sys.exit("\n".join(broken) or None)
