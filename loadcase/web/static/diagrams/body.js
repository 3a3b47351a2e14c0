// A free body. A row is an arrow: its station, its direction and any size.

import { group, html, line, path, row, svg, text, toggle } from "./elements.js";
import { MARKS, NOTHING, Sheet } from "./sheet.js";

const [STATION, DIRECTION, SIZE] = [0, 1, 2];
// In pairs that lie along one line: each direction's name, its sign, and a force's angle on the page.
const DIRECTIONS = [
  ["Up", "↑", 90], ["Down", "↓", 270], ["Right", "→", 0], ["Left", "←", 180], ["Clockwise", "↻"], [null, "↺"],
  ["Up to the right", "↗", 45], ["Down to the left", "↙", 225], ["Up to the left", "↖", 135], ["Down to the right", "↘", 315],
];
// Two of those lines, and the first direction that slants.
const [LEVEL, COUPLE, SLANTS] = [1, 2, 6];
const [LENGTH, GAP, RING] = [44, 8, 24];
// In pixels: how far a dot is dragged before it leaves an arrow.
const PULL = 16;

const lineOf = (direction) => direction >> 1;
const polar = ([x, y], reach, angle) => [x + reach * Math.cos((angle * Math.PI) / 180), y - reach * Math.sin((angle * Math.PI) / 180)];
const head = (name, tip, angle) => path(`${name} head`, [polar(tip, -11, angle - 24), tip, polar(tip, -11, angle + 24)]);

export class Body extends Sheet {
  constructor(...given) {
    super(...given);
    this.axes = this.axes?.map((axis) => this.scale(axis));
    this.figure = this.plot.querySelector(".figure");
  }

  blank() {
    return [];
  }

  whereChanged(before) {
    const only = (rows, others) => rows.find((arrow) => !others.some((other) => String(other) === String(arrow)));
    return (only(this.rows, before) ?? only(before, this.rows))?.[STATION];
  }

  // One name depends on the language, so the page gives it.
  nameOf(direction) {
    return DIRECTIONS[direction][0] ?? this.editor.setup.anticlockwise;
  }

  axisOf(arrow) {
    return this.axes?.[Number(lineOf(arrow[DIRECTION]) === COUPLE)];
  }

  fit() {
    for (const axis of this.axes ?? []) {
      axis.fit(this.rows.filter((arrow) => this.axisOf(arrow) === axis).map((arrow) => axis.value(arrow[SIZE])));
    }
  }

  at(station) {
    const [whole, own] = [this.plot, this.figure.firstElementChild].map((each) => each.getBoundingClientRect());
    return [own.left - whole.left + own.width * this.places[station].x, own.top - whole.top + own.height * this.level];
  }

  // One that is along a slanting rod is drawn at the rod's own angle.
  angle(station, direction) {
    const [angle, { slant }] = [DIRECTIONS[direction][2], this.places[station]];
    const isAlong = direction >= SLANTS && slant !== 90 && slant < 90 === angle % 180 < 90;
    return isAlong ? slant + (angle > 180 ? 180 : 0) : angle;
  }

  size(arrow) {
    const axis = this.axisOf(arrow);
    return axis && arrow[SIZE] != null ? `${axis.printed(axis.value(arrow[SIZE]))}\u00a0${axis.unit}` : "";
  }

  *paint() {
    const height = this.plot.clientHeight;
    this.canvas.setAttribute("height", height);
    for (const [station, { letter }] of this.places.entries()) {
      const [x, y] = this.at(station);
      const verdict = this.verdicts[station];
      if (!this.locked && station === this.selected) yield svg("circle", { class: "chosen", cx: x, cy: y, r: 14 });
      if (!this.isLettered) yield text("letter", [x, height - 22], letter);
      if (!this.isLettered) yield line("station", [x, y + 8], [x, height - 38]);
      if (verdict) yield text(`mark ${verdict}`, [x, height - 3], MARKS[verdict]);
    }
    // Over the student's own, the true arrows would hide them, so they stand in only where none was drawn.
    const isOwn = ([station, direction]) => this.rows.some((own) => own[STATION] === station && lineOf(own[DIRECTION]) === lineOf(direction));
    for (const arrow of this.key ?? []) if (!isOwn(arrow)) yield* this.arrow(arrow, "true");
    for (const arrow of this.rows) yield* this.arrow(arrow, "yours");
  }

  *arrow(arrow, name) {
    const [station, direction] = arrow;
    const [centre, { side }] = [this.at(station), this.places[station]];
    const inwards = (x) => Math.max(36, Math.min(this.width - 36, x));
    const label = ([x, y]) => text(`value ${name}`, [inwards(x), y], this.size(arrow));
    if (lineOf(direction) === COUPLE) {
      const [turn, facing] = [direction % 2 ? 1 : -1, centre[0] < this.width / 2 ? 180 : 0];
      const angles = Array.from({ length: 21 }, (_, step) => facing + turn * (step - 10) * 7);
      yield path(name, angles.map((angle) => polar(centre, RING, angle)));
      yield head(name, polar(centre, RING, angles.at(-1)), angles.at(-1) + turn * 78);
      yield label([centre[0], centre[1] - RING - 8]);
      return;
    }
    // It lies on its station's clear side, or off the nearer end, and points either onto the body or away.
    const angle = this.angle(station, direction);
    const outwards = angle % 180 ? (angle % 180) + (side > 0 ? 0 : 180) : centre[0] < this.width / 2 ? 180 : 0;
    const [near, far] = [GAP, angle % 180 ? GAP + LENGTH : LENGTH - GAP].map((reach) => polar(centre, reach, outwards));
    yield path(name, [near, far]);
    yield head(name, angle === outwards ? far : near, angle);
    yield label([far[0], far[1] + (angle % 180 && side < 0 ? 14 : -8)]);
  }

  describe(rows) {
    return this.places.map(({ letter }, station) => {
      const arrows = rows.filter((arrow) => arrow[STATION] === station);
      const way = (direction) => `${lineOf(direction) === LEVEL ? "to the " : ""}${this.nameOf(direction).toLowerCase()}`;
      const words = arrows.map((arrow) => `${this.size(arrow)} ${way(arrow[DIRECTION])}`.trim());
      return [`At ${letter}`, words.join(", ") || NOTHING];
    });
  }

  arrowAlong(station, direction) {
    return this.rows.find((arrow) => arrow[STATION] === station && lineOf(arrow[DIRECTION]) === lineOf(direction));
  }

  // A second arrow along one line turns the first round.
  point(station, direction) {
    const arrow = this.arrowAlong(station, direction);
    if (arrow) arrow[DIRECTION] = direction;
    else this.rows.push([station, direction]);
  }

  get directions() {
    return [...DIRECTIONS.keys()].slice(0, this.hasSlants ? undefined : SLANTS);
  }

  *dots() {
    for (const station of this.places.keys()) {
      const [at, before] = [this.at(station), JSON.stringify(this.rows)];
      const move = ([x, y]) => {
        this.rows = JSON.parse(before);
        const along = (direction) => polar([0, 0], 1, this.angle(station, direction)).reduce((sum, part, axis) => sum + part * [x - at[0], y - at[1]][axis], 0);
        const forces = this.directions.filter((direction) => lineOf(direction) !== COUPLE);
        const nearest = forces.reduce((one, other) => (along(other) > along(one) ? other : one));
        if (along(nearest) > PULL) this.point(station, nearest);
      };
      yield { name: station, index: station, look: "loose", at, move };
    }
  }

  slider(arrow, name) {
    const axis = this.axisOf(arrow);
    // The browser ends a run of input events with a change event, and each run is undone as one.
    let gesture = {};
    const range = html("input", {
      type: "range",
      tabindex: -1,
      "aria-label": `Slider: ${name}`,
      pointerup: () => arrow[SIZE] == null && range.dispatchEvent(new Event("input")),
      input: () => {
        this.dragging = true;
        this.change(() => (arrow[SIZE] = range.valueAsNumber), gesture);
        this.dragging = false;
      },
      change: () => {
        gesture = {};
        this.draw();
      },
    });
    const end = (value) => html("span", { class: "muted", "aria-hidden": "true" }, axis.tick(value));
    const slider = html("div", { class: "slider" }, end(0), range, end(axis.reach));
    slider.refresh = () => {
      Object.assign(range, { max: axis.reach, step: axis.step, value: axis.value(arrow[SIZE]) ?? 0 });
      slider.lastChild.textContent = axis.tick(axis.reach);
    };
    return slider;
  }

  *controls() {
    const [station, letters] = [this.selected, this.places.map(({ letter }) => letter)];
    const letter = letters[station];
    yield this.tabs("Station", letters);
    const choices = this.directions.map((direction) => {
      const [name, sign] = [this.nameOf(direction), DIRECTIONS[direction][1]];
      const arrow = this.arrowAlong(station, direction);
      const isOn = arrow?.[DIRECTION] === direction;
      const edit = () => (isOn ? this.rows.splice(this.rows.indexOf(arrow), 1) : this.point(station, direction));
      const choice = toggle(name, isOn, () => this.act(edit, `.choices :nth-child(${direction + 1} of button)`));
      choice.prepend(html("span", { "aria-hidden": "true" }, sign));
      return choice;
    });
    yield group("choices", `Arrows at ${letter}`, choices);
    for (const arrow of this.axes ? this.rows.filter((each) => each[STATION] === station) : []) {
      const name = `${this.nameOf(arrow[DIRECTION])} at ${letter}`;
      yield row("values", this.box(this.axisOf(arrow), name, arrow, SIZE), this.slider(arrow, name));
    }
    yield row("actions", ...this.onwards(letters, ".choices button"));
  }
}
