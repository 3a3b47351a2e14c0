// <diagram-editor>: the shear and moment diagrams under a beam, kept as JSON in a hidden field of the form.

import { Controls } from "./controls.js";
import { Diagram } from "./diagram.js";
import { Plot } from "./plot.js";

class DiagramEditor extends HTMLElement {
  connectedCallback() {
    const setup = JSON.parse(this.dataset.setup);
    const field = this.querySelector("input[type=hidden]");
    const drawing = JSON.parse(field.value || "{}");
    const locked = this.hasAttribute("locked");
    const diagrams = [];

    for (const section of this.querySelectorAll(".diagram")) {
      const diagram = new Diagram(section.dataset.kind, setup, drawing[section.dataset.kind]);
      diagram.selected = Math.max(diagram.verdicts.findIndex((verdict) => ["wrong", "blank"].includes(verdict)), 0);
      diagrams.push(diagram);
      const marked = JSON.stringify(diagram.segments);

      const changed = () => {
        const drawn = Object.fromEntries(diagrams.map(({ kind, segments }) => [kind, segments]));
        field.value = diagrams.every(({ isBlank }) => isBlank) ? "" : JSON.stringify(drawn);
        if (section.classList.toggle("edited", JSON.stringify(diagram.segments) !== marked)) {
          field.dispatchEvent(new Event("input", { bubbles: true }));
        }
        plot.draw();
      };
      const controls = new Controls(section.querySelector(".controls"), diagram, { changed });
      const plot = new Plot(section.querySelector(".plot"), diagram, {
        locked,
        changed: (index) => controls.select(index),
      });
      plot.draw();
      if (!locked) controls.draw();
    }
  }
}

customElements.define("diagram-editor", DiagramEditor);
