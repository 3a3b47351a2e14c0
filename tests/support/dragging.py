"""Drawing in the editor as a student does: by pointer alone, to whole pixels, going by the numbers on the axes."""

from graders.diagrams import task_of
from graders.diagrams.marking import key_rows
from problem_bank.drawing_tasks import MemberDiagrams, MohrCircle

SHAPES = ("Straight", "Hill", "Valley", "Hill, then valley", "Valley, then hill")
WAYS = {0: (0, -1), 1: (0, 1), 2: (1, 0), 3: (-1, 0), 6: (1, -1), 8: (-1, -1)}
# Each tick's number and its line's place in the window, along x and along y; and where each dot and station is.
_SURVEY = """(section) => {
  section.querySelector(".plot").scrollIntoView({block: "center"});
  const middle = (each) => (({x, y, width, height}) => [x + width / 2, y + height / 2])(each.getBoundingClientRect());
  const ticks = (selector, at) => [...section.querySelectorAll(selector)].map(
    (each) => [each.textContent, middle(each.previousElementSibling)[at]]);
  return {
    ticks: [ticks(".graduation.across", 0), ticks(".graduation:not(.across)", 1)],
    stations: [...section.querySelectorAll(".station")].map((each) => middle(each)[0]),
    dots: Object.fromEntries(
      [...section.querySelectorAll(".handle")].map((each) => [each.dataset.handle, middle(each)])),
  };
}"""


def number_in(text):
    return float(text.replace("−", "-").replace("K", "e3").replace("M", "e6"))


class Hand:
    """A mouse or, on a page that has touch, a finger. It lets go `off` pixels too low."""

    def __init__(self, page, *, touch=False, off=0):
        self.page, self.off, self.screen = page, off, page.context.new_cdp_session(page) if touch else None

    def drag(self, start, end):
        (x0, y0), (x1, y1) = map(round, start), (round(end[0]), round(end[1]) + self.off)
        if self.screen is None:
            self.page.mouse.move(x0, y0)
            self.page.mouse.down()
            # Nobody moves a dot one pixel at a stroke: they pick it up first.
            self.page.mouse.move(x0, y0 - 20)
            self.page.mouse.move(x1, y1)
            self.page.mouse.up()
            return
        for kind, x, y in (("touchStart", x0, y0), ("touchMove", x0, y0 - 20), ("touchMove", x1, y1)):
            self.screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
        self.screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def press(self, section, name):
        button = section.get_by_role("button", name=name, exact=True)
        button.tap() if self.screen else button.click()

    def move(self, section, dot, *, across=None, up=None, share=None):
        """To these values on the axes, or to a `share` of the member's length."""
        seen = section.evaluate(_SURVEY)
        target = list(start := seen["dots"][dot])
        for at, value in enumerate((across, up)):
            if value is not None:
                (first, one), *_, (last, other) = ((number_in(text), place) for text, place in seen["ticks"][at])
                target[at] = one + (other - one) * (value - first) / (last - first)
        if share is not None:
            target[0] = seen["stations"][0] + share * (seen["stations"][-1] - seen["stations"][0])
        self.drag(start, target)

    def draw(self, problem, kind, editor=None):
        """The true drawing."""
        task = task_of(problem, kind)
        for section, rows in zip((editor or self.page).locator(".diagram").all(), key_rows(task), strict=True):
            section.locator(".handle").first.wait_for()
            if isinstance(task, MemberDiagrams):
                self._graph(section, rows, task)
            elif isinstance(task, MohrCircle):
                for index, (across, *down) in enumerate(rows):
                    self.move(section, str(index), across=across, up=down[0] if down else 0)
            else:
                self._arrows(section, rows, task)

    def _graph(self, section, rows, task):
        for index, (start, end, shape, *peaks) in enumerate(rows):
            self.move(section, f"{index}-start", up=start)
            self.move(section, f"{index}-end", up=end)
            if shape:
                self.press(section, SHAPES[shape])
            for number, (position, value) in enumerate(zip(peaks[::2], peaks[1::2], strict=True)):
                self.press(section, "Add a peak")
                share = position * task.length_unit.scale / task.stations[-1]
                self.move(section, f"{index}-peak-{number}", up=value, share=share)

    def _arrows(self, section, rows, task):
        for station, direction, *size in rows:
            if direction in WAYS:
                x, y = section.evaluate(_SURVEY)["dots"][str(station)]
                self.drag((x, y), (x + 28 * WAYS[direction][0], y + 28 * WAYS[direction][1]))
            else:
                self.press(section, task.places[station].letter)
                self.press(section, ("Clockwise", "Anticlockwise")[direction % 2])
            if size:
                slider = section.locator(".slider").last
                slider.scroll_into_view_if_needed()
                box, top = slider.locator("input").bounding_box(), number_in(slider.locator("span").last.text_content())
                # The thumb is 16 pixels wide, and stays within the track.
                left, y = box["x"] + 8, box["y"] + box["height"] / 2
                self.slide((left, y), (left + (box["width"] - 16) * size[0] / top, y))

    def slide(self, start, end):
        (x0, y), x1 = map(round, start), round(end[0])
        if self.screen is None:
            self.page.mouse.move(x0, y)
            self.page.mouse.down()
            self.page.mouse.move(x0 + 30, y)
            self.page.mouse.move(x1, y)
            self.page.mouse.up()
            return
        for kind, x in (("touchStart", x0), ("touchMove", x0 + 30), ("touchMove", x1)):
            self.screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
        self.screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
