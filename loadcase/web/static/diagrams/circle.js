// Mohr's circle. A row is a point, with one coordinate or two. The second is plotted downwards.

import { line, row, svg, text } from "./elements.js";
import { MARKS, Sheet } from "./sheet.js";

// In pixels: the tray of points that are not yet placed, and the margins of the square.
const [TRAY, LEFT, RIGHT, BOTTOM] = [64, 38, 14, 30];
const WIDEST = 440;
const [X, Y, CENTRE, PLANE] = [0, 1, 2, 5];

export class Circle extends Sheet {
  constructor(...given) {
    super(...given);
    this.axes = this.axes.map((axis) => this.scale(axis));
    this.top = this.locked ? 14 : TRAY;
  }

  blank() {
    return this.points.map(() => []);
  }

  // Each point's coordinates, or null until it has them all.
  places(rows) {
    return rows.map((entries, index) => {
      const place = this.axes.map((axis, at) => (at < this.points[index].coordinates ? axis.value(entries[at]) : 0));
      return place.includes(null) ? null : place;
    });
  }

  // Both axes have one scale, or the circle would not be round.
  fit() {
    const places = this.places(this.rows).filter(Boolean);
    this.axes.forEach((axis, at) => axis.fit(places.map((place) => place[at])));
    const reach = Math.max(...this.axes.map((axis) => axis.reach));
    for (const axis of this.axes) axis.reach = reach;
  }

  get half() {
    return Math.max(Math.min(this.width - LEFT - RIGHT, WIDEST), 0) / 2;
  }

  get middle() {
    return [(this.width + LEFT - RIGHT) / 2, this.top + this.half];
  }

  at(place) {
    return place.map((value, at) => this.middle[at] + ((value - this.axes[at].middle) / this.axes[at].reach) * this.half);
  }

  tray(index) {
    return [this.middle[0] + this.half * ((2 * index + 1) / this.points.length - 1), 36];
  }

  *paint() {
    this.canvas.setAttribute("height", this.top + 2 * this.half + BOTTOM);
    yield* this.paper();
    const places = this.places(this.rows);
    yield* this.figure(places, "yours");
    if (this.key) yield* this.figure(this.places(this.key), "true");
    const named = [];
    for (const [index, { label }] of this.points.entries()) {
      const place = places[index] ?? (this.key && this.places(this.key)[index]);
      if (!place && this.locked) continue;
      const [x, y] = place ? this.at(place) : this.tray(index);
      const verdict = this.verdicts[index];
      // Where two points meet, as X and σ₁ do when there is no shear, the second is named underneath.
      const isCrowded = named.some((other) => Math.abs(other[0] - x) < 30 && Math.abs(other[1] - y) < 16);
      named.push([x, y]);
      const name = text("letter named", [x, isCrowded ? y + 25 : y - 13], label);
      if (verdict && places[index]) name.append(svg("tspan", { class: `mark ${verdict}` }, ` ${MARKS[verdict]}`));
      yield name;
      if (this.dragging && index === this.selected) yield text("value", [x, y - 34], this.describe(this.rows)[index][1]);
    }
  }

  *paper() {
    const [[left, top], [right, bottom]] = [-1, 1].map((side) => this.middle.map((each) => each + side * this.half));
    const [across, down] = this.axes;
    const isCrowded = (2 * this.half) / across.ticks.length < 36;
    for (const [index, tick] of across.ticks.entries()) {
      const [x] = this.at([tick]);
      yield line(tick ? "rule" : "axis", [x, top], [x, bottom]);
      if (!isCrowded || (index + across.ticks.indexOf(0)) % 2 === 0) yield text("graduation across", [x, bottom + 16], across.tick(tick));
    }
    for (const tick of down.ticks) {
      const [, y] = this.at([0, tick]);
      yield line(tick ? "rule" : "axis", [left, y], [right, y]);
      yield text("graduation", [left - 5, y + 4], down.tick(tick));
    }
    yield text("symbol", [right + 2, this.middle[1] + 5], this.symbols[0]);
    yield text("symbol", [left + 4, bottom - 6], `${this.symbols[1]} ↓`);
  }

  // The circle is drawn about the centre and through X, as with compasses.
  *figure(places, name) {
    const points = places.map((place) => place && this.at(place));
    const [x, y, centre, plane] = [X, Y, CENTRE, PLANE].map((index) => points[index]);
    if (x && y) yield line(`${name} chord`, x, y);
    if (x && centre) yield svg("circle", { class: name, cx: centre[0], cy: centre[1], r: Math.hypot(x[0] - centre[0], x[1] - centre[1]) });
    if (centre && plane) yield line(`${name} chord`, centre, plane);
    for (const [cx, cy] of this.locked ? points.filter(Boolean) : []) yield svg("circle", { class: `${name} spot`, cx, cy, r: 4 });
  }

  describe(rows) {
    return this.places(rows).map((place, index) => {
      const { label, coordinates } = this.points[index];
      const [across, down] = place?.map(this.axes[0].printed) ?? [];
      return [label, !place ? "not placed" : coordinates > 1 ? `(${across}; ${down})` : across];
    });
  }

  *dots() {
    for (const [index, place] of this.places(this.rows).entries()) {
      const move = (to) => {
        const { coordinates } = this.points[index];
        for (const [at, axis] of this.axes.slice(0, coordinates).entries()) {
          this.rows[index][at] = axis.dragged(axis.middle + ((to[at] - this.middle[at]) / this.half) * axis.reach);
        }
      };
      yield { name: index, index, look: place ? "set" : "loose", at: place ? this.at(place) : this.tray(index), move };
    }
  }

  *controls() {
    const { selected: index, points } = this;
    const { label, coordinates } = points[index];
    const labels = points.map((point) => point.label);
    yield this.tabs("Point", labels);
    const name = (at) => (index > CENTRE && coordinates === 1 ? label : `${this.symbols[at]} at ${label}`);
    yield row("values", ...this.axes.slice(0, coordinates).map((axis, at) => this.box(axis, name(at), this.rows[index], at)));
    yield row("actions", ...this.onwards(labels, "input"));
  }
}
