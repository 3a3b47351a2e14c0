// A diagram along a member. A row is a segment: its start, its end, its shape, then each peak's position and value.

import { button, group, html, line, path, row, svg, text, toggle } from "./elements.js";
import { MARKS, Sheet } from "./sheet.js";

const [START, END, SHAPE, PEAKS] = [0, 1, 2, 3];
const [HEIGHT, MARGIN] = [344, 32];
// In pixels: how far a dot stands in from its station, so that the two sides of one can be told apart.
const INSET = 10;
const CHORDS = 24;
// Each shape's name, its icon, and which way it first bends.
const SHAPES = [
  ["Straight", "M2 13L22 3", 0],
  ["Hill", "M2 14Q12 -8 22 14", 1],
  ["Valley", "M2 2Q12 24 22 2", -1],
  ["Hill, then valley", "M2 8Q7 -3 12 8T22 8", 1],
  ["Valley, then hill", "M2 8Q7 19 12 8T22 8", -1],
];
const [HILL, VALLEY] = [1, 2];

export class Graph extends Sheet {
  constructor(...given) {
    super(...given);
    this.axis = this.scale(this.axis);
    this.along &&= this.scale(this.along);
    this.length = this.stations.at(-1);
    this.canvas.setAttribute("height", HEIGHT);
  }

  blank() {
    return this.stations.slice(1).map(() => []);
  }

  name(index) {
    return `${this.letters[index]} to ${this.letters[index + 1]}`;
  }

  segment(entries) {
    const peaks = [PEAKS, PEAKS + 2]
      .filter((at) => entries[at] != null || entries[at + 1] != null)
      .map((at) => ({ at, position: this.along.value(entries[at]), value: this.axis.value(entries[at + 1]) }));
    return { start: this.axis.value(entries[START]), end: this.axis.value(entries[END]), shape: entries[SHAPE] ?? 0, peaks };
  }

  fit() {
    this.segments = this.rows.map((entries) => this.segment(entries));
    this.axis.fit(this.segments.flatMap(({ start, end, peaks }) => [start, end, ...peaks.map(({ value }) => value)]));
  }

  x(position) {
    const [left, right] = this.ends;
    return this.width * (left + ((right - left) * position) / this.length);
  }

  y(value) {
    return HEIGHT / 2 - (value / this.axis.reach) * (HEIGHT / 2 - MARGIN);
  }

  valueAt(y) {
    return this.axis.dragged((this.axis.reach * (HEIGHT / 2 - y)) / (HEIGHT / 2 - MARGIN));
  }

  // Points along a segment, as [position, value]; none until it has both ends.
  points(index) {
    const { start, end, shape, peaks } = this.segments[index];
    if (start === null || end === null) return [];
    const [left, right] = this.stations.slice(index);
    const turns = peaks
      .filter(({ position, value }) => value !== null && position > left && position < right)
      .map(({ position, value }) => [position, value])
      .sort(([one], [other]) => one - other);
    const knots = [[left, start], ...turns, [right, end]];
    // The most that it can bend without turning, or else enough to be seen.
    const bulge = Math.max(Math.abs(end - start), this.axis.reach / 8);
    const sense = SHAPES[shape][2];
    return knots.slice(1).flatMap(([x1, y1], knot) => {
      const [x0, y0] = knots[knot];
      return Array.from({ length: CHORDS + 1 }, (_, chord) => {
        const t = chord / CHORDS;
        let [share, bend] = [t, 0];
        if (!turns.length) bend = sense * bulge * t * (1 - t) * (shape > VALLEY ? 1 - 2 * t : 1);
        else if (sense) share = knot === 0 ? t * (2 - t) : knot === turns.length ? t * t : t * t * (3 - 2 * t);
        return [x0 + (x1 - x0) * t, y0 + (y1 - y0) * share + bend];
      });
    });
  }

  *paint() {
    this.segments = this.rows.map((entries) => this.segment(entries));
    yield* this.paper();
    yield* this.curvesDrawn();
    yield* this.values();
  }

  *paper() {
    const xs = this.stations.map((station) => this.x(station));
    const [top, bottom] = [MARGIN, HEIGHT - MARGIN];
    if (!this.locked) {
      const [x, next] = xs.slice(this.selected);
      yield svg("rect", { class: "selected", x, width: next - x, y: top, height: bottom - top });
    }
    for (const tick of this.axis.ticks) {
      const y = this.y(tick);
      yield line(tick ? "rule" : "axis", [xs[0], y], [xs.at(-1), y]);
      yield text("graduation", [xs[0] - 7, y + 4], this.axis.tick(tick));
    }
    for (const [index, x] of xs.entries()) {
      yield line("station", [x, top], [x, bottom]);
      yield text("letter", [x, top - 13], this.letters[index]);
    }
    for (const [index, verdict] of this.verdicts.entries()) {
      yield text(`mark ${verdict}`, [(xs[index] + xs[index + 1]) / 2, HEIGHT - 8], MARKS[verdict]);
    }
  }

  *curvesDrawn() {
    const plotted = (name, points) => path(name, points.map(([x, y]) => [this.x(x), this.y(y)]));
    // A student says only which way a curve bends, so a right one must not seem to miss the true one.
    const isTrue = (index) => this.curves && this.verdicts[index] === "correct";
    const drawn = this.segments.map((_, index) => (isTrue(index) ? this.curves[index] : this.points(index)));
    for (const [index, points] of drawn.entries()) {
      if (!points.length) continue;
      const before = index ? drawn[index - 1].slice(-1) : [[0, 0]];
      const after = index === drawn.length - 1 ? [[this.length, 0]] : [];
      yield plotted("area", [[points[0][0], 0], ...points, [points.at(-1)[0], 0]]);
      yield plotted("yours", [...before, ...points, ...after]);
    }
    if (this.curves) yield plotted("true", [[0, 0], ...this.curves.flat(), [this.length, 0]]);
  }

  // The values of the correct diagram once it is shown; until then, those of the segment in hand.
  *values() {
    const written = [];
    const segments = this.key?.map((entries) => this.segment(entries)) ?? this.segments;
    for (const [index, { start, end, peaks }] of segments.entries()) {
      if (!this.locked && index !== this.selected) continue;
      const turns = peaks.map(({ position, value }) => [position, value, 0]);
      const [left, right] = this.stations.slice(index);
      const isLevel = this.axis.printed(start) === this.axis.printed(end);
      const ends = isLevel ? [[(left + right) / 2, start, 0]] : [[left, start, 1], [right, end, -1]];
      for (const [position, value, side] of [...turns, ...ends]) {
        if (!value || position === null) continue;
        const words = this.axis.printed(value);
        const x = this.x(Math.max(left, Math.min(right, position))) + side * (3 + 3.6 * words.length);
        // A finger would hide a value that was under its dot.
        const away = this.dragging || value > 0 ? -1 : 1;
        let y = this.y(value) + (this.dragging ? -30 : away < 0 ? -11 : 21);
        const near = written.filter((other) => Math.abs(other.x - x) < 3.8 * (words.length + other.words.length) + 8);
        if (side && written.at(-1)?.words === words) continue;
        while (near.some((other) => Math.abs(other.y - y) < 13)) y += 4 * away;
        written.push({ x, y, words });
        yield text(this.key ? "value true" : "value", [x, y], words);
      }
    }
  }

  describe(rows) {
    const { printed } = this.axis;
    return rows.map((entries, index) => {
      const { start, end, shape, peaks } = this.segment(entries);
      const turns = peaks.map(({ position, value }) => `, peak ${printed(value)} at ${printed(position)} ${this.along.unit}`);
      const words = `${printed(start)} to ${printed(end)}, ${SHAPES[shape][0].toLowerCase()}${turns.join("")}`;
      return [this.name(index), start === null && end === null ? "not drawn" : words];
    });
  }

  *dots() {
    for (const [index, segment] of this.segments.entries()) {
      const entries = this.rows[index];
      const dot = (name, look, x, value, move, press) => ({ name: `${index}-${name}`, index, look, at: [x, this.y(value ?? 0)], move, press });
      const [left, right] = [this.x(this.stations[index]), this.x(this.stations[index + 1])];
      const inset = Math.min(INSET, (right - left) / 4);
      const points = this.points(index);
      if (points.length && !segment.peaks.length && right - left > 6 * INSET) {
        yield dot("bend", "bend", (left + right) / 2, points[points.length >> 1][1], ([, y]) => {
          const lift = this.y((segment.start + segment.end) / 2) - y;
          entries[SHAPE] = lift > 6 ? HILL : lift < -6 ? VALLEY : null;
        });
      }
      for (const [name, at, x] of [["start", START, left + inset], ["end", END, right - inset]]) {
        const move = ([, y]) => (entries[at] = this.valueAt(y));
        // A press on a dot that is not yet set leaves it at zero.
        yield dot(name, entries[at] == null ? "unset" : "set", x, segment[name], move, () => (entries[at] ??= 0));
      }
      for (const [number, { at, position, value }] of segment.peaks.entries()) {
        yield dot(`peak-${number}`, "set", Math.max(left, Math.min(right, this.x(position ?? 0))), value, ([x, y]) => {
          const share = (Math.max(left, Math.min(right, x)) - this.x(0)) / (this.x(this.length) - this.x(0));
          entries.splice(at, 2, this.along.dragged(share * this.length), this.valueAt(y));
        });
      }
    }
  }

  tap([x]) {
    this.select(this.stations.slice(1, -1).filter((station) => this.x(station) < x).length);
  }

  addPeak(entries) {
    const { start, end, shape, peaks } = this.segment(entries);
    const [left, right] = this.stations.slice(this.selected);
    const sense = (SHAPES[shape][2] || 1) * (peaks.length ? -1 : 1);
    const value = sense * Math.min(Math.max(sense * start, sense * end) + this.axis.reach / 5, this.axis.reach);
    const at = peaks[0]?.at === PEAKS ? PEAKS + 2 : PEAKS;
    entries[at] = this.along.dragged(((peaks[0]?.position ?? left) + right) / 2);
    entries[at + 1] = this.axis.dragged(value);
    entries[SHAPE] ||= HILL;
  }

  *controls() {
    const { selected: index, letters } = this;
    const entries = this.rows[index];
    const { shape, peaks } = this.segment(entries);
    yield this.tabs("Segment", this.rows.map((_, each) => `${letters[each]}–${letters[each + 1]}`));
    yield row(
      "values",
      this.box(this.axis, `Just right of ${letters[index]}`, entries, START),
      this.box(this.axis, `Just left of ${letters[index + 1]}`, entries, END),
    );
    const shapes = SHAPES.slice(0, this.hasVaryingLoad ? undefined : VALLEY + 1).map(([name, outline], other) => {
      const choose = () => this.act(() => (entries[SHAPE] = other || null), ".choices [aria-pressed=true]");
      const choice = toggle(name, other === shape, choose);
      choice.prepend(svg("svg", { width: 24, height: 16, "aria-hidden": "true" }, svg("path", { d: outline })));
      return choice;
    });
    yield group("choices", "Shape", shapes);
    const peakRows = peaks.map(({ at }) =>
      row(
        "values peak",
        this.box(this.along, `Peak's distance from ${letters[0]}`, entries, at),
        this.box(this.axis, "Peak's value", entries, at + 1),
        button("Remove the peak", () => this.act(() => entries.splice(at, 2), ".actions button"), { class: "quiet" }),
      ),
    );
    yield html("section", {}, ...peakRows);
    const actions = [];
    if (this.along && peaks.length < (this.hasVaryingLoad ? 2 : 1)) {
      actions.push(button("Add a peak", () => this.act(() => this.addPeak(entries), ".peak:last-of-type input")));
    }
    yield row("actions", ...actions, ...this.onwards(this.rows.map((_, each) => this.name(each)), "input"));
  }
}
