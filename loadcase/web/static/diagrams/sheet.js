// What every diagram shares: its rows and their history, its canvas, the dots that are dragged, and its controls.
// A kind of sheet supplies `blank`, `fit`, `paint`, `dots`, `controls` and `describe`. Nothing here marks anything.

import { button, group, html, row, svg, toggle } from "./elements.js";
import { Scale } from "./scale.js";

export const MARKS = { correct: "✓", follow_through: "→", wrong: "✕", blank: "?" };
export const NOTHING = "nothing";
// In pixels: how far a pointer moves before a press becomes a drag. A dot that has a value is harder to disturb.
const SLACK = { unset: 1.5, set: 4 };

export class Sheet {
  constructor(section, setup, editor) {
    Object.assign(this, setup, { section, editor, locked: editor.hasAttribute("locked"), handles: new Map() });
    this.plot = section.querySelector(".plot");
    this.panel = section.querySelector(".controls");
    this.plot.querySelectorAll(".canvas, .handle").forEach((stale) => stale.remove());
    this.canvas = this.plot.appendChild(svg("svg", { class: "canvas", role: "img" }));
    this.selected = Math.max(this.verdicts.findIndex((verdict) => ["wrong", "blank"].includes(verdict)), 0);
    if (this.locked) return;
    this.plot.onpointerdown = (event) => this.press(event);
    // Left to the browser, a quick drag is a fling, and the next tap is spent on stopping it.
    this.plot.ontouchstart = (event) => (event.target.dot ? event.preventDefault() : undefined);
    section.onkeydown = (event) => {
      if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(event.key.toLowerCase())) return;
      event.preventDefault();
      this.travel(event.shiftKey || event.key.toLowerCase() === "y" ? "ahead" : "back");
    };
  }

  scale(axis) {
    return new Scale(axis, this.editor.setup, () => this.draw());
  }

  get width() {
    return this.plot.clientWidth;
  }

  get text() {
    const trimmed = (entries) => entries.slice(0, entries.findLastIndex((entry) => entry != null) + 1);
    const rows = this.rows.map(trimmed);
    return JSON.stringify(rows.some((entries) => entries.length) ? rows : []);
  }

  load(rows) {
    this.rows = rows?.length ? rows : this.blank();
    this.marked ??= this.text;
    this.gesture = null;
    this.show();
  }

  // Changes that come from one `gesture`, such as a drag, are undone together.
  change(edit, gesture) {
    const before = this.text;
    edit();
    if (this.text !== before) {
      if (!gesture || gesture !== this.gesture) this.history.back.push(before);
      this.history.ahead.length = 0;
      this.gesture = gesture;
      this.editor.changed();
    }
    this.draw();
  }

  travel(way) {
    const [from, to] = way === "back" ? ["back", "ahead"] : ["ahead", "back"];
    if (!this.history[from].length) return;
    const [before, hadFocus] = [this.rows, this.section.contains(document.activeElement)];
    this.history[to].push(this.text);
    this.load(JSON.parse(this.history[from].pop()));
    this.editor.changed();
    this.select(this.whereChanged(before) ?? this.selected, hadFocus && `[data-travel=${way}]`);
  }

  whereChanged(before) {
    const differs = (one, other) => Array.from({ length: 7 }).some((_, at) => (one[at] ?? null) !== (other[at] ?? null));
    const index = this.rows.findIndex((entries, at) => differs(entries, before[at]));
    return index < 0 ? null : index;
  }

  // A change that the controls must be made again for. `focus` selects the one that then has the focus.
  act(edit, focus) {
    this.change(edit);
    this.show(focus);
  }

  select(index, focus) {
    this.selected = index;
    this.show(focus);
  }

  box(scale, name, entries, at) {
    return scale.box(name, () => entries[at], (entry, box) => this.change(() => (entries[at] = entry), box));
  }

  // The buttons that choose among its segments, points or stations.
  tabs(label, names) {
    const tab = (name, index) => toggle(name, index === this.selected, () => this.select(index, "[aria-pressed=true]"));
    return group("tabs", label, names.map(tab));
  }

  // A button for the one after, if there is one. `focus` selects the control that then has the focus.
  onwards(names, focus) {
    const next = this.selected + 1;
    return next < names.length ? [button(`Next: ${names[next]}`, () => this.select(next, focus))] : [];
  }

  show(focus) {
    if (!this.locked) {
      const travel = (words, way) => button(words, () => this.travel(way), { class: "quiet", "data-travel": way });
      this.panel.replaceChildren(...this.controls(), row("history", travel("Undo", "back"), travel("Redo", "ahead")));
    }
    this.draw();
    if (focus) this.panel.querySelector(focus)?.focus();
  }

  draw() {
    // Axes hold still while a dot is dragged along them.
    if (!this.dragging) this.fit();
    this.section.classList.toggle("edited", this.text !== this.marked);
    this.canvas.replaceChildren(...this.paint());
    const own = this.describe(this.rows);
    const words = own.map(([name, drawn]) => `${name}, ${drawn}`).join("; ");
    this.canvas.setAttribute("aria-label", `Your drawing: ${words}.`);
    if (this.locked) return this.tabulate(own);
    this.placeHandles();
    for (const each of this.panel.querySelectorAll(".amount, .slider")) each.refresh();
    for (const each of this.panel.querySelectorAll("[data-travel]")) {
      each.setAttribute("aria-disabled", !this.history[each.dataset.travel].length);
    }
  }

  // Once nothing can be changed, the student's own values stand beside the true ones.
  tabulate(own) {
    const key = this.key && this.describe(this.key);
    const cells = (tag, scope, ...words) => words.filter(Boolean).map((each) => html(tag, { scope }, each));
    const head = html("tr", {}, html("td"), ...cells("th", "col", "Yours", key && "Correct"));
    const rows = own
      .map(([name, drawn], index) => [name, drawn, key?.[index][1]])
      .filter(([, drawn, right]) => drawn !== NOTHING || (right ?? NOTHING) !== NOTHING)
      .map(([name, ...values]) => html("tr", {}, ...cells("th", "row", name), ...cells("td", false, ...values)));
    this.panel.replaceChildren(html("table", {}, html("thead", {}, head), html("tbody", {}, ...rows)));
  }

  // Handles last from one drawing to the next, or a touch would end as soon as it moved one.
  placeHandles() {
    const dots = new Map([...this.dots()].map((dot) => [dot.name, dot]));
    for (const [name, handle] of this.handles) {
      if (!dots.has(name) && this.handles.delete(name)) handle.remove();
    }
    for (const [name, dot] of dots) {
      if (!this.handles.has(name)) this.handles.set(name, this.plot.appendChild(html("div", { "data-handle": name })));
      const handle = Object.assign(this.handles.get(name), { dot, className: `handle ${dot.look}` });
      Object.assign(handle.style, { left: `${dot.at[0]}px`, top: `${dot.at[1]}px` });
    }
  }

  // Only a dot changes anything. Where dots crowd each other, the nearest is taken.
  press(event) {
    const { left, top } = this.plot.getBoundingClientRect();
    const at = [event.clientX - left, event.clientY - top];
    if (event.button || this.dragging) return;
    if (!event.target.dot) return this.tap?.(at);
    event.preventDefault();
    if (this.panel.contains(document.activeElement)) document.activeElement.blur();
    const distance = ({ dot }) => Math.hypot(dot.at[0] - at[0], dot.at[1] - at[1]);
    const { dot } = [...this.handles.values()].reduce((one, other) => (distance(other) < distance(one) ? other : one));
    let hasMoved = false;
    const ending = new AbortController();
    const on = (type, listener) =>
      this.plot.addEventListener(type, (each) => each.pointerId === event.pointerId && listener(each), ending);
    this.dragging = true;
    this.plot.setPointerCapture(event.pointerId);
    this.change(() => dot.press?.(), event);
    this.select(dot.index);
    on("pointermove", ({ clientX, clientY }) => {
      const by = [clientX - event.clientX, clientY - event.clientY];
      hasMoved ||= Math.hypot(...by) > (SLACK[dot.look] ?? SLACK.set);
      if (hasMoved) this.change(() => dot.move([dot.at[0] + by[0], dot.at[1] + by[1]]), event);
    });
    on("lostpointercapture", () => {
      ending.abort();
      this.dragging = false;
      this.show();
      // So that Ctrl+Z reaches this diagram.
      this.section.focus({ preventScroll: true });
    });
  }
}
