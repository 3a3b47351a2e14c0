"""Drags every dot of seeded drawings to its true place in Chromium, and counts those that earn full points.

python benchmarks/dragging.py [DRAWS OF EACH SKILL] [PIXELS THAT EACH DRAG IS OUT] [PART OF A SKILL'S ID]
"""

import sys
import tempfile
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from loadcase.web.practice.pools import drawn_for
from loadcase.web.practice_server.bank import skills
from loadcase.web.settings import settings_for
from loadcase.web.site import Site
from support.browsing import PHONE, chromium
from support.dragging import Hand
from support.serving import Server

DEVICES = {
    "mouse, 1100 px": {"viewport": {"width": 1100, "height": 900}},
    "finger, 360 px": {"viewport": PHONE, "has_touch": True, "is_mobile": True},
}


def main(draws: int, off: int, wanted: str) -> None:
    tried, solved, longest = Counter[tuple[str, str]](), Counter[tuple[str, str]](), 0
    chosen = [each for each in skills().values() if each.drawing and wanted in each.id]
    with tempfile.TemporaryDirectory() as course:
        with Site(settings_for(Path(course))) as site:
            secret = site.kept("secret", lambda: "a secret for benchmarks")
        with Server(Path(course)) as server, chromium() as browser:
            for number, (device, settings) in enumerate(DEVICES.items()):
                page = browser.new_context(**settings).new_page()
                hand = Hand(page, touch="has_touch" in settings, off=off)
                for index, (skill, draw) in enumerate((each, draw) for each in chosen for draw in range(draws)):
                    units, seed = ("si", "us")[(index + number) % 2], f"{number}x{draw}"
                    page.goto(f"{server.url}/practice/{skill.id}/{units}/{seed}")
                    hand.draw(drawn_for(secret, "practice", skill, units, seed).problem, skill.drawing)
                    longest = max(longest, len(text := page.locator("[name=drawing]").input_value()))
                    page.get_by_role("button", name="Check", exact=True).click()
                    page.locator(".diagram .feedback").first.wait_for()
                    tried[device, skill.drawing] += 1
                    if page.get_by_text("Solved.").count():
                        solved[device, skill.drawing] += 1
                    else:
                        print(page.url, text, page.locator(".diagram .feedback").all_inner_texts(), flush=True)
    for (device, kind), count in tried.items():
        print(f"{device}, {kind}: {solved[device, kind]} of {count}")
    print(f"The longest drawing has {longest} characters.")


if __name__ == "__main__":
    given = [*sys.argv[1:], *["1", "0", ""][len(sys.argv) - 1 :]]
    main(int(given[0]), int(given[1]), given[2])
