// An axis and the entries on it. An entry is a number that was dragged, text that was typed, or null.

import { readingOf } from "../readings.js";
import { button, html } from "./elements.js";

// An axis ends at one of these times a power of ten, and has so many divisions up to it.
const DIVISIONS = { 1: 5, 2: 4, 3: 6, 5: 5 };
const TICKS = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });

const snapped = (number, step) => Number((Math.round(number / step) * step).toPrecision(10)) + 0;
const decade = (number) => 10 ** Math.floor(Math.log10(number * 1.001));
const roundStep = (number) => [5, 2, 1].map((step) => step * decade(number)).find((step) => step <= number * 1.001);

export class Scale {
  // `onRead` is called when the meaning of some typed text arrives.
  constructor(axis, { decimalMark, longest }, onRead) {
    Object.assign(this, axis, { decimalMark, longest, onRead, reach: axis.top, readings: new Map() });
  }

  // The axis grows to hold whatever is drawn.
  fit(values) {
    const least = Math.max(this.top, ...values.map((value) => Math.abs((value ?? this.middle) - this.middle)));
    this.reach = [1, 2, 3, 5, 10].map((first) => first * decade(least)).find((end) => end * 1.001 >= least);
  }

  get ticks() {
    const count = DIVISIONS[Math.round(this.reach / decade(this.reach))];
    const step = this.reach / count;
    const first = Math.ceil(this.middle / step - count - 1e-6);
    const all = Array.from({ length: 2 * count + 1 }, (_, index) => snapped((first + index) * step, step));
    return all.filter((tick) => tick <= this.middle + this.reach * 1.001);
  }

  get step() {
    return roundStep(this.reach / 100);
  }

  // A drag moves in round steps that depend on the axis alone, and can go just past its end, to make it grow.
  dragged(value) {
    const most = 1.06 * this.reach;
    return snapped(Math.max(this.middle - most, Math.min(this.middle + most, value)), this.step);
  }

  nudged(entry, direction) {
    const step = roundStep(this.reach / 200);
    return snapped((this.value(entry) ?? 0) + direction * step, step);
  }

  written = (number) => String(number).replace("-", "−").replace(".", this.decimalMark ?? ".");
  tick = (number) => this.written(Math.abs(number) < 1e3 ? number : TICKS.format(number));
  printed = (number) => (number === null ? "?" : this.written(Number(number.toPrecision(4))));

  read(text) {
    if (!this.readings.has(text)) {
      // Until the reader answers, a plain number is plotted as it stands.
      this.readings.set(text, { value: Number.isFinite(Number(text)) ? Number(text) : null, message: "" });
      readingOf({ ...this.reading, decimal_mark: this.decimalMark, text }).then((reading) => {
        // With no reply, it is asked again at the next change.
        if (!reading) return this.readings.delete(text);
        this.readings.set(text, reading);
        this.onRead();
      });
    }
    return this.readings.get(text);
  }

  value(entry) {
    const value = typeof entry === "string" ? this.read(entry).value : (entry ?? null);
    return Math.abs(value) < 1e15 ? value : null;
  }

  // A box with − and +. `set` is given the box too, so that one Undo takes back a whole run of changes to it.
  box(name, get, set) {
    const label = `${name} (${this.unit})`;
    const shown = () => (typeof get() === "number" ? this.written(get()) : (get() ?? ""));
    const nudge = (direction) => {
      set(this.nudged(get(), direction), box);
      box.value = shown();
    };
    const box = html("input", {
      value: shown(),
      maxlength: this.longest,
      autocomplete: "off",
      autocapitalize: "off",
      autocorrect: "off",
      spellcheck: "false",
      "aria-label": label,
      focus: () => box.select(),
      input: () => set(box.value.trim() ? box.value : null, box),
      keydown: (event) => {
        const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
        // Enter would send a half-made drawing, and that can cost an attempt.
        if (direction || event.key === "Enter") event.preventDefault();
        if (direction) nudge(direction);
      },
    });
    // The arrow keys do the same, so these are no stops for the Tab key.
    const [less, more] = [["−", -1, "Less"], ["+", 1, "More"]].map(([sign, direction, word]) =>
      button(sign, () => nudge(direction), { tabindex: -1, "aria-label": `${word}: ${name}` }),
    );
    const echo = html("span", { class: "echo", "aria-live": "polite" });
    const caption = html("span", { class: "muted", "aria-hidden": "true" }, label);
    const whole = html("div", { class: "amount" }, caption, html("div", { class: "stepper" }, less, box, more), echo);
    whole.refresh = () => {
      if (document.activeElement !== box) box.value = shown();
      const { value, message } = typeof get() === "string" ? this.read(get()) : {};
      // A plain number needs no echo.
      const words = value === Number(get()) ? "" : (message ?? "");
      if (echo.textContent !== words) echo.textContent = words;
      echo.classList.toggle("query", value === null);
    };
    return whole;
  }
}
