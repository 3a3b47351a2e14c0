// The desk's keys, zoom and pins; the wall of readings; and sending files in pieces.

const one = (selector, within = document) => within?.querySelector(selector);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const here = history.state?.resume ?? location.href;

async function post(url, body) {
  const response = await fetch(url, { method: "POST", body }).catch(() => null);
  if (!response) throw new Error("The server cannot be reached, so this is not saved. Try again.");
  const answer = response.status === 204 ? {} : await response.json().catch(() => ({ detail: response.statusText }));
  if (!response.ok) throw new Error(answer.detail);
  return answer;
}

// Marking a script

const panels = all(".panel");
const active = () => one(".panel[data-active]");

function activate(panel) {
  if (!panel) return;
  active()?.removeAttribute("data-active");
  panel.dataset.active = "";
  panel.open = true;
  panel.scrollIntoView({ block: "nearest" });
}

function showScore(panel) {
  const shares = all("[data-share]:checked", panel).map((item) => Number(item.dataset.share));
  const share = Math.min(Math.max(shares.reduce((sum, each) => sum + each, 0), 0), 1);
  const output = one("output", panel);
  output.value = one("[data-key=s]", panel).value || (shares.length ? +(share * panel.dataset.most).toFixed(2) : output.defaultValue);
}

function giveScore(score) {
  for (const item of all("[data-share]", active())) item.checked = false;
  const box = one("[data-key=s]", active());
  box.value = score;
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

for (const panel of panels) {
  showScore(panel);
  panel.addEventListener("focusin", ({ target }) => target.matches("input") && activate(panel));
  panel.addEventListener("input", ({ target }) => {
    if (target.dataset.share) one("[data-key=s]", panel).value = "";
    showScore(panel);
  });
}
activate(one(".panel[data-unmarked]") ?? panels[0]);

let kept = {};
try {
  kept = localStorage;
} catch {
  // A frame in an LMS may be given no storage. The zoom then lasts for one script.
}

const zoom = (factor) => {
  kept.zoom = Math.min(Math.max((Number(kept.zoom) || 1) * factor, 0.5), 4);
  one(".bench").style.setProperty("--zoom", kept.zoom);
};
if (one(".bench .area")) zoom(1);

document.addEventListener("click", (event) => {
  const zooming = event.target.closest("[data-zoom]");
  if (zooming) zoom(Number(zooming.dataset.zoom));
  const area = event.target.closest(".bench .area");
  if (!area) return;
  const { left, top, width, height } = area.getBoundingClientRect();
  const [x, y] = [(event.clientX - left) / width, (event.clientY - top) / height].map((share) => Math.min(Math.round(100 * share), 99));
  one("[name$='.pin']", active()).value = `${area.dataset.area} ${x} ${y}`;
  for (const pin of all(`[data-pin="${active().dataset.label}"]`)) {
    const attributes = { x: `${x}%`, y: `${y}%`, display: area.contains(pin) ? "inline" : "none" };
    for (const [name, value] of Object.entries(attributes)) pin.setAttribute(name, value);
  }
  one("[data-key=c]", active()).focus();
});

const step = (by) => activate(panels[panels.indexOf(active()) + by]);
const ON_A_SCRIPT = { j: () => step(1), k: () => step(-1), 0: () => giveScore(0), f: () => giveScore(+(+active().dataset.most).toFixed(2)) };

document.addEventListener("keydown", (event) => {
  const { target } = event;
  const isTyping = target.matches("input:not([type=checkbox]), textarea");
  const key = event.altKey && event.code === "KeyU" ? "u" : event.key.length === 1 ? event.key.toLowerCase() : event.key;
  if (key === "Escape") return target.blur();
  // A key that is held down would mark scripts that nobody has seen.
  if (event.repeat && (key === "Enter" || (key === "u" && !isTyping))) return event.preventDefault();
  if (event.ctrlKey || event.metaKey || (event.altKey ? key !== "u" : isTyping || (key === "u" && !active()))) return;
  if (key === "Enter" && target.matches("a, button, summary")) return;
  const keyed = `[data-key~="${CSS.escape(key)}"]`;
  const control = /^[1-9]$/.test(key) ? active() && all("[data-share]", active())[key - 1] : (one(keyed, active()) ?? one(`${keyed}:not(.panel *)`));
  if (active() && Object.hasOwn(ON_A_SCRIPT, key)) ON_A_SCRIPT[key]();
  else if (control?.matches("input:not([type=checkbox])")) (control.focus(), control.select());
  else if (control) control.click();
  else return;
  event.preventDefault();
});

// The wall

const cells = all(".wall form");
const sending = new Set();
one(".wall")?.addEventListener("focusin", ({ target }) => target.select?.());
one(".wall [name=reading]")?.select();

for (const cell of cells) {
  cell.addEventListener("submit", async (event) => {
    event.preventDefault();
    cells[cells.indexOf(cell) + 1]?.elements.reading.focus();
    if (sending.has(cell)) return;
    sending.add(cell);
    cell.dataset.unsaved = "";
    const answer = await post(cell.action, new FormData(cell)).catch(({ message }) => ({ detail: message }));
    sending.delete(cell);
    if (answer.ref) (cell.elements.ref.value = answer.ref), delete cell.dataset.unsaved;
    cell.dataset.state = answer.detail ? "refused" : "saved";
    one("[role=status]", cell).textContent = answer.detail || "Saved.";
    if (sending.size || !cells.at(-1).dataset.state) return;
    const refused = one("[data-state=refused] [name=reading]");
    if (refused) refused.focus(), refused.select();
    else location.replace(here.replace(/undone=1&|first=\w+&/g, ""));
  });
}

// Uploads

async function showProgress() {
  const response = await fetch(here).catch(() => null);
  if (!response?.ok) return;
  one("#progress").replaceWith(one("#progress", new DOMParser().parseFromString(await response.text(), "text/html")));
  if (!document.activeElement.matches("input")) one("#onwards")?.focus();
}

async function send(form, file, bar) {
  const { pieces } = await post(form.action, new URLSearchParams({ name: file.name, size: file.size }));
  const size = Number(form.dataset.piece);
  for (let number = 0; number * size < file.size; number++) {
    const piece = file.slice(number * size, (number + 1) * size);
    // The server may be restarting, and keeps the pieces that it has.
    for (let tries = 20; ; tries--) {
      const failure = await post(`${pieces}&number=${number}`, piece).then(() => null, (error) => error);
      if (!failure) break;
      if (!tries) throw failure;
      await new Promise((resume) => setTimeout(resume, 3000));
    }
    bar.value += piece.size;
  }
}

one("#upload")?.addEventListener("submit", async (event) => {
  event.preventDefault();
  const form = event.target;
  const [bar, status, files] = [one("progress", form), one("[role=status]", form), [...one("input", form).files]];
  if ("unsaved" in form.dataset) return;
  Object.assign(bar, { hidden: false, max: files.reduce((sum, file) => sum + file.size, 1), value: 0 });
  form.dataset.unsaved = status.textContent = "";
  for (const file of files) await send(form, file, bar).catch(({ message }) => status.append(`${file.name}: ${message} `));
  delete form.dataset.unsaved;
  bar.hidden = true;
  form.reset();
  await showProgress();
});
if (one("#progress")) setInterval(() => Number(one("#progress").dataset.waiting) && showProgress(), 1500);
