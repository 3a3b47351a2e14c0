// Making elements. Text goes in as text.

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== false) element.setAttribute(name, value);
  }
  element.append(...children);
  return element;
}

export const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const button = (text, click, attributes = {}) => html("button", { type: "button", click, ...attributes }, text);

export const toggle = (text, isOn, click) => button(text, click, { "aria-pressed": String(isOn) });

export const row = (name, ...children) => html("div", { class: `row ${name}` }, ...children);

export const group = (name, label, children) =>
  html("div", { class: `row ${name}`, role: "group", "aria-label": label }, ...children);

export const line = (name, [x1, y1], [x2, y2]) => svg("line", { class: name, x1, y1, x2, y2 });

export const text = (name, [x, y], words) => svg("text", { class: name, x, y }, words);

export const path = (name, points) =>
  svg("path", { class: name, d: `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}` });
