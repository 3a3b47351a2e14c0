// A diagram's axes and curves, and the handles that a mouse or a finger drags.

import { html, printed, svg } from "./elements.js";

const HEIGHT = 250;
const MARGIN = 26;
// In pixels: how far a handle stands in from its station, so that the two sides of one can be told apart.
const INSET = 10;
// In pixels: a dragged value this near its neighbour takes that very value.
const PULL = 3;
const TICKS = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const MARKS = { correct: "✓", follow_through: "→", wrong: "✕", blank: "?" };

export class Plot {
  constructor(element, diagram, { locked, changed }) {
    Object.assign(this, { element, diagram, locked, changed });
    this.canvas = svg("svg", { height: HEIGHT, role: "img" });
    this.handles = new Map();
    element.replaceChildren(this.canvas);
    if (!locked) this.canvas.addEventListener("click", (event) => this.tap(event));
    new ResizeObserver(() => this.draw()).observe(element);
  }

  x(position) {
    const [left, right] = this.diagram.ends;
    return this.element.clientWidth * (left + ((right - left) * position) / this.diagram.length);
  }

  y(value) {
    return HEIGHT / 2 - (value / this.diagram.reach) * (HEIGHT / 2 - MARGIN);
  }

  pointOf(event) {
    const { left, top } = this.element.getBoundingClientRect();
    const { reach, length } = this.diagram;
    const value = (reach * (event.clientY - top - this.y(0))) / (this.y(reach) - this.y(0));
    const position = (length * (event.clientX - left - this.x(0))) / (this.x(length) - this.x(0));
    return { position, value: Math.max(-reach, Math.min(reach, value)) };
  }

  // A tap on the paper sets the nearer end of the segment under it.
  tap(event) {
    const point = this.pointOf(event);
    const { stations } = this.diagram;
    const index = stations.slice(1, -1).filter((station) => station < point.position).length;
    this.setEnd(index, 2 * point.position < stations[index] + stations[index + 1] ? "start" : "end", point);
    this.changed(index);
  }

  setEnd(index, end, { value }) {
    const { segments, dragged } = this.diagram;
    const own = segments[index];
    const neighbours = end === "start" ? [segments[index - 1]?.end, own.end] : [own.start, segments[index + 1]?.start];
    const near = [...neighbours, 0].find((other) => other != null && Math.abs(this.y(other) - this.y(value)) <= PULL);
    own[end] = near ?? dragged(value);
  }

  bend(index, { value }) {
    const segment = this.diagram.segments[index];
    const lift = this.y((segment.start + segment.end) / 2) - this.y(value);
    segment.shape = lift > 2 * PULL ? "hill" : lift < -2 * PULL ? "valley" : "straight";
  }

  movePeak(index, number, { position, value }) {
    const { stations, segments, placed, dragged } = this.diagram;
    const within = Math.max(stations[index], Math.min(stations[index + 1], position));
    Object.assign(segments[index].peaks[number], { position: placed(within), value: dragged(value) });
  }

  draw() {
    this.canvas.replaceChildren(...this.paper(), ...this.curves(), ...this.values());
    this.canvas.setAttribute("aria-label", this.description());
    if (!this.locked) this.placeHandles();
  }

  *paper() {
    const { stations, letters, reach, length, selected, verdicts } = this.diagram;
    const [top, bottom] = [this.y(reach), this.y(-reach)];
    if (!this.locked) {
      const [x, next] = stations.slice(selected).map((station) => this.x(station));
      yield svg("rect", { class: "selected", x, width: next - x, y: top, height: bottom - top });
    }
    const rows = reach.toExponential().startsWith("2") ? 4 : 5;
    for (let row = -rows; row <= rows; row++) {
      const y = this.y((reach * row) / rows);
      yield svg("line", { class: row ? "rule" : "axis", x1: this.x(0), x2: this.x(length), y1: y, y2: y });
      yield svg("text", { class: "graduation", x: this.x(0) - 7, y: y + 4 }, TICKS.format((reach * row) / rows).replace("-", "−"));
    }
    for (const [index, station] of stations.entries()) {
      const x = this.x(station);
      yield svg("line", { class: "station", x1: x, x2: x, y1: top, y2: bottom });
      yield svg("text", { class: "letter", x, y: top - 9 }, letters[index]);
    }
    for (const [index, verdict] of verdicts.entries()) {
      const x = this.x((stations[index] + stations[index + 1]) / 2);
      yield svg("text", { class: `mark ${verdict}`, x, y: HEIGHT - 6 }, MARKS[verdict]);
    }
  }

  *curves() {
    const { segments, length, curves, verdicts } = this.diagram;
    const path = (points) => `M${points.map(([x, y]) => `${this.x(x).toFixed(1)} ${this.y(y).toFixed(1)}`).join("L")}`;
    // A student says only which way a curve bends, so a right one must not seem to miss the true one.
    const isTrue = (index) => curves && this.locked && verdicts[index] === "correct";
    const drawn = segments.map((_, index) => (isTrue(index) ? curves[index] : this.diagram.points(index)));
    for (const [index, points] of drawn.entries()) {
      if (!points.length) continue;
      const before = index ? drawn[index - 1].slice(-1) : [[0, 0]];
      const after = index === drawn.length - 1 ? [[length, 0]] : [];
      yield svg("path", { class: "area", d: path([[points[0][0], 0], ...points, [points.at(-1)[0], 0]]) });
      yield svg("path", { class: "yours", d: path([...before, ...points, ...after]) });
    }
    if (curves) yield svg("path", { class: "true", d: path([[0, 0], ...curves.flat(), [length, 0]]) });
  }

  // The values of the correct diagram once it is shown; until then, those of the segment in hand.
  *values() {
    const { key, segments, stations, selected } = this.diagram;
    const written = [];
    for (const [index, { start, end, peaks }] of (key ?? segments).entries()) {
      if (!key && !this.locked && index !== selected) continue;
      const turns = peaks.map(({ position, value }) => [position, value, 0]);
      const [left, right] = stations.slice(index);
      const isLevel = start !== null && end !== null && printed(start) === printed(end);
      const ends = isLevel ? [[(left + right) / 2, start, 0]] : [[left, start, 1], [right, end, -1]];
      for (const [position, value, side] of [...turns, ...ends]) {
        if (!value || position === null) continue;
        const text = printed(value);
        const x = this.x(position) + side * (3 + 3.6 * text.length);
        let y = this.y(value) + (value > 0 ? -11 : 21);
        const near = written.filter((other) => Math.abs(other.x - x) < 3.8 * (text.length + other.text.length) + 8);
        if (side && written.at(-1)?.text === text) continue;
        while (near.some((other) => Math.abs(other.y - y) < 13)) y += value > 0 ? -4 : 4;
        written.push({ x, y, text });
        yield svg("text", { class: key ? "value true" : "value", x, y }, text);
      }
    }
  }

  description() {
    const { kind, segments, key, lengthUnit } = this.diagram;
    const words = (list) =>
      list.map(({ start, end, shape, peaks }, index) => {
        if (start === null || end === null) return `${this.diagram.name(index)}, not drawn`;
        const turns = peaks.map((peak) => `, peak ${printed(peak.value ?? 0)} at ${printed(peak.position ?? 0)} ${lengthUnit}`);
        return `${this.diagram.name(index)}, ${shape} from ${printed(start)} to ${printed(end)}${turns.join("")}`;
      });
    return `Your ${kind} diagram: ${words(segments).join("; ")}.${key ? ` Correct: ${words(key).join("; ")}.` : ""}`;
  }

  placeHandles() {
    const { segments, stations } = this.diagram;
    const stale = new Set(this.handles.keys());
    for (const [index, segment] of segments.entries()) {
      const put = (name, kind, x, value, move) => {
        const id = `${index}-${name}`;
        stale.delete(id);
        const handle = this.handles.get(id) ?? this.newHandle(id, index, move);
        handle.className = `handle ${kind}`;
        Object.assign(handle.style, { left: `${x}px`, top: `${this.y(value ?? 0)}px` });
      };
      const [left, right] = [this.x(stations[index]), this.x(stations[index + 1])];
      const inset = Math.min(INSET, (right - left) / 4);
      const points = this.diagram.points(index);
      if (points.length && !segment.peaks.length && right - left > 6 * INSET) {
        put("bend", "bend", (left + right) / 2, points[points.length >> 1][1], (point) => this.bend(index, point));
      }
      for (const [end, x] of [["start", left + inset], ["end", right - inset]]) {
        put(end, segment[end] === null ? "unset" : "set", x, segment[end], (point) => this.setEnd(index, end, point));
      }
      for (const [number, { position, value }] of segment.peaks.entries()) {
        const x = Math.max(left, Math.min(right, this.x(position ?? 0)));
        put(`peak-${number}`, "set", x, value, (point) => this.movePeak(index, number, point));
      }
    }
    for (const id of stale) {
      this.handles.get(id).remove();
      this.handles.delete(id);
    }
  }

  // Handles last from one drawing to the next, or a drag would end as soon as it moved one.
  newHandle(id, index, move) {
    let [from, hasMoved] = [null, false];
    const handle = html("div", {
      "data-handle": id,
      pointerdown: (event) => {
        event.preventDefault();
        handle.setPointerCapture(event.pointerId);
        [from, hasMoved] = [event, false];
        // A press on a dot that is not yet set leaves it at zero.
        if (handle.matches(".unset")) move({ value: 0 });
        this.changed(index);
      },
      pointermove: (event) => {
        if (!handle.hasPointerCapture(event.pointerId)) return;
        hasMoved ||= Math.hypot(event.clientX - from.clientX, event.clientY - from.clientY) > PULL;
        if (!hasMoved) return;
        move(this.pointOf(event));
        this.changed(index);
      },
    });
    this.handles.set(id, handle);
    return this.element.appendChild(handle);
  }
}
