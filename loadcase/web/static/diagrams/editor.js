// <diagram-editor>: a drawing, kept as text in a hidden field of the form. docs/drawing-reference.md has the format.

import { Body } from "./body.js";
import { Circle } from "./circle.js";
import { Graph } from "./graph.js";

const SHEETS = { graph: Graph, circle: Circle, body: Body };
// By the name of the field. A check swaps in a new editor, which can still undo what was done in the last.
const kept = new Map();

class DiagramEditor extends HTMLElement {
  connectedCallback() {
    this.setup = JSON.parse(this.dataset.setup);
    this.field = this.querySelector("input[type=hidden]");
    this.sheets = [...this.querySelectorAll(".diagram")].map(
      (section) => new SHEETS[this.dataset.sheet](section, JSON.parse(section.dataset.setup), this),
    );
    const last = kept.get(this.field.name);
    const isSame = last?.text && last.text === this.field.value;
    this.sheets.forEach((sheet, index) => (sheet.history = isSame ? last.sheets[index].history : { back: [], ahead: [] }));
    kept.set(this.field.name, this);
    this.text = null;
    this.restore();
    // A hidden field's value is its attribute, so this sees whatever puts a draft back.
    this.observers = [new MutationObserver(() => this.restore()), new ResizeObserver(() => this.sheets.forEach((sheet) => sheet.draw()))];
    this.observers[0].observe(this.field, { attributeFilter: ["value"] });
    this.observers[1].observe(this);
  }

  disconnectedCallback() {
    for (const observer of this.observers) observer.disconnect();
  }

  restore() {
    if (this.field.value === this.text) return;
    const isFirst = this.text === null;
    this.text = this.field.value;
    const diagrams = this.text.trimStart().startsWith("{") ? structuredClone(this.setup.rows ?? []) : JSON.parse(this.text || "[]");
    for (const [index, sheet] of this.sheets.entries()) {
      if (!isFirst && sheet.text !== JSON.stringify(diagrams[index] ?? [])) sheet.history.back.push(sheet.text);
      sheet.load(diagrams[index]);
    }
  }

  changed() {
    const texts = this.sheets.map((sheet) => sheet.text);
    this.text = this.field.value = texts.every((text) => text === "[]") ? "" : `[${texts}]`;
    this.field.dispatchEvent(new Event("input", { bubbles: true }));
  }
}

customElements.define("diagram-editor", DiagramEditor);
// A browser may put back a field's value, after Back, without touching its attribute.
addEventListener("pageshow", () => document.querySelectorAll("diagram-editor").forEach((editor) => editor.restore()));
