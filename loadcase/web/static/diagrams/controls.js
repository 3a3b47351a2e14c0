// The boxes and buttons under a diagram, which can do all that dragging does.

import { html, svg } from "./elements.js";

const SHAPES = {
  straight: ["Straight", "M2 13L22 3"],
  hill: ["Hill", "M2 14Q12 -8 22 14"],
  valley: ["Valley", "M2 2Q12 24 22 2"],
  "hill-valley": ["Hill, then valley", "M2 8Q7 -3 12 8T22 8"],
  "valley-hill": ["Valley, then hill", "M2 8Q7 19 12 8T22 8"],
};
const LARGEST = 1e12;

export class Controls {
  constructor(element, diagram, { changed }) {
    Object.assign(this, { element, diagram, changed });
  }

  // `focus` selects the control that is to have the focus afterwards.
  draw(focus) {
    const { diagram } = this;
    const { segments, selected: index, letters, unit } = diagram;
    const segment = segments[index];
    const tabs = segments.map((_, other) => {
      const tab = this.button(`${letters[other]}–${letters[other + 1]}`, () => this.select(other, "[aria-pressed=true]"));
      tab.setAttribute("aria-pressed", other === index);
      return tab;
    });
    const shapes = Object.keys(SHAPES).filter((shape) => diagram.hasInflection || !shape.includes("-"));
    const actions = [];
    if (segment.peaks.length < (diagram.hasInflection ? 2 : 1)) {
      actions.push(this.button("Add a peak", () => this.edit(() => diagram.addPeak(index), ".peak:last-of-type input")));
    }
    if (index + 1 < segments.length) {
      actions.push(this.button(`Next: ${diagram.name(index + 1)}`, () => this.select(index + 1, "input")));
    }
    this.element.replaceChildren(
      html("div", { class: "row segments", role: "group", "aria-label": "Segment" }, ...tabs),
      html(
        "div",
        { class: "row values" },
        this.number(`Just right of ${letters[index]}`, unit, segment, "start"),
        this.number(`Just left of ${letters[index + 1]}`, unit, segment, "end"),
      ),
      html("div", { class: "row shapes", role: "group", "aria-label": "Shape" }, ...shapes.map((shape) => this.shape(shape))),
      html("section", {}, ...segment.peaks.map((peak) => this.peak(peak))),
      html("div", { class: "row actions" }, ...actions),
    );
    if (focus) this.element.querySelector(focus).focus();
  }

  select(index, focus) {
    this.diagram.selected = index;
    this.edit(() => {}, focus);
  }

  edit(change, focus) {
    change();
    this.changed();
    this.draw(focus);
  }

  button(text, click, attributes = {}) {
    return html("button", { type: "button", click, ...attributes }, text);
  }

  number(name, unit, owner, field) {
    const set = (value) => {
      owner[field] = Math.abs(value) < LARGEST ? value : null;
      this.changed();
    };
    const nudge = (direction) => {
      box.value = this.diagram.nudged(field, owner[field], direction);
      set(box.valueAsNumber);
    };
    const box = html("input", {
      type: "number",
      step: "any",
      value: owner[field] ?? "",
      "aria-label": `${name} (${unit})`,
      input: () => set(box.valueAsNumber),
      keydown: (event) => {
        const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
        // Enter would send a half-made drawing, and that can cost an attempt.
        if (direction || event.key === "Enter") event.preventDefault();
        if (direction) nudge(direction);
      },
    });
    // The arrow keys do the same, so these are no stops for the Tab key.
    const [less, more] = [["−", -1, "Less"], ["+", 1, "More"]].map(([sign, direction, word]) =>
      this.button(sign, () => nudge(direction), { tabindex: -1, "aria-label": `${word}: ${name}` }),
    );
    const label = html("span", { class: "muted", "aria-hidden": "true" }, `${name} (${unit})`);
    return html("div", { class: "amount" }, label, html("div", { class: "stepper" }, less, box, more));
  }

  shape(shape) {
    const segment = this.diagram.segments[this.diagram.selected];
    const [name, outline] = SHAPES[shape];
    const choose = () => this.edit(() => (segment.shape = shape), ".shapes [aria-pressed=true]");
    const button = this.button(name, choose, { "aria-pressed": String(segment.shape === shape) });
    button.prepend(svg("svg", { width: 24, height: 16, "aria-hidden": "true" }, svg("path", { d: outline })));
    return button;
  }

  peak(peak) {
    const { segments, selected, letters, lengthUnit, unit } = this.diagram;
    const { peaks } = segments[selected];
    return html(
      "div",
      { class: "row values peak" },
      this.number(`Peak's distance from ${letters[0]}`, lengthUnit, peak, "position"),
      this.number("Peak's value", unit, peak, "value"),
      this.button("Remove the peak", () => this.edit(() => peaks.splice(peaks.indexOf(peak), 1), ".actions button"), {
        class: "quiet",
      }),
    );
  }
}
