// The editor of an instructor's own problem. Its forms only add lines to the YAML, which is all that is saved.

const PAUSE_MS = 600;
const LARGEST_PICTURE = 3_000_000;
const byId = (id) => document.getElementById(id);
const [editor, source] = [byId("editor"), byId("source")];
const state = editor.dataset;
const draft = () => ({ text: source.value, picture: state.picture, digest: state.digest });
const element = (name, properties) => Object.assign(document.createElement(name), properties);

async function post(action, body) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const reply = await fetch(state.address.replace("ACTION", action), request).catch(() => {
    throw new Error("The server cannot be reached. Nothing on this page is lost, so try again.");
  });
  const content = reply.headers.get("content-type")?.includes("json") ? await reply.json() : await reply.text();
  if (!reply.ok) throw new Error(content.detail ?? "The server could not do this. Try again.");
  return content;
}

function tell(notice, text) {
  notice.textContent = text;
  notice.hidden = !text;
}

// Writing YAML

const quoted = (text) => (/^[\p{L}\d][\p{L}\d_ .*/^()+-]*$/u.test(text) && text !== "null" ? text : JSON.stringify(text));

function inBraces(fields) {
  const filled = Object.entries(fields).map(([key, value]) => [key, String(value).trim()]).filter(([, value]) => value);
  return `{${filled.map(([key, value]) => `${key}: ${quoted(value)}`).join(", ")}}`;
}

const sectionOf = (key) => new RegExp(`^${key}:.*(\\n+[ -].*)*`, "m");
const section = (key) => source.value.match(sectionOf(key))?.[0] ?? "";

function setSection(key, text) {
  source.value = section(key) ? source.value.replace(sectionOf(key), () => text) : `${source.value.trimEnd()}\n${text}\n`;
  source.dispatchEvent(new Event("input", { bubbles: true }));
}

const indentIn = (key) => section(key).match(/\n( +)/)?.[1] ?? "  ";
const namesIn = (key) => [...section(key).matchAll(new RegExp(`^${indentIn(key)}(\\w+):`, "gm"))].map(([, name]) => name);

// From pasted text to givens

let pasted;

byId("paste").addEventListener("submit", async (event) => {
  event.preventDefault();
  const notice = event.target.querySelector(".notice");
  try {
    pasted = await post("givens", { text: event.target.elements.text.value });
  } catch (error) {
    return tell(notice, error.message);
  }
  tell(notice, pasted.offers.length ? "" : "No number with a unit was found. Write them like 12 kN or d = 20 mm.");
  byId("givens").querySelector("tbody").replaceChildren(...pasted.offers.map(rowFor));
  byId("givens").hidden = !pasted.offers.length;
});

function rowFor(offer) {
  const [row, head, label] = [element("tr"), element("th", { scope: "row" }), element("label", { className: "tick" })];
  offer.isUsed = true;
  label.append(element("input", { type: "checkbox", checked: true, onchange: () => (offer.isUsed = !offer.isUsed) }), offer.written);
  head.append(label);
  row.append(head);
  for (const [key, name] of Object.entries({ symbol: "Symbol", low: "From", high: "To", step: "Step" })) {
    const input = element("input", { value: offer[key], required: true, ariaLabel: `${name} for ${offer.written}` });
    input.addEventListener("input", () => (offer[key] = input.value));
    row.appendChild(element("td")).append(input);
  }
  return row;
}

byId("givens").addEventListener("submit", (event) => {
  event.preventDefault();
  const title = byId("paste").elements.heading.value.trim();
  const words = title.normalize("NFKD").toLowerCase().replace(/\p{M}/gu, "").match(/[a-z][a-z0-9]*|\d+/g) ?? [];
  const givens = pasted.offers.filter(({ isUsed }) => isUsed).map(({ name, symbol, low, high, step, unit, original }) => {
    const values = String(low) === String(high) ? { value: low } : { min: low, max: high, step };
    return `  ${name}: ${inBraces({ symbol, ...values, unit, original })}\n`;
  });
  const text = pasted.offers.map((one) => one.before + (one.isUsed ? `{{ ${one.name} }}` : one.written)).join("") + pasted.rest;
  const paragraphs = text.trim().split(/\n\s*\n/).map((paragraph) => paragraph.replace(/\s+/g, " "));
  const statement = paragraphs.map((one) => one.replace(/(.{1,50}|.+?)(?<!\{\{)(?: (?!\}\})|$)/g, "  $1\n")).join("\n");
  const id = [...(/^[a-z]/.test(words[0] ?? "") ? [] : ["problem"]), ...words].slice(0, 5).join("-");
  source.value = `id: ${id}\ntitle: ${quoted(title)}\ngivens:\n${givens.join("")}statement: >\n${statement}steps:\n`;
  begin(byId("step").elements.symbol);
});

byId("by-hand").addEventListener("click", () => begin(source));

function begin(first) {
  byId("paste").hidden = byId("givens").hidden = true;
  byId("work").hidden = false;
  first.focus();
  refresh();
}

// Steps

byId("step").addEventListener("submit", (event) => {
  event.preventDefault();
  const taken = [...namesIn("steps"), ...namesIn("givens")];
  let number = namesIn("steps").length + 1;
  while (taken.includes(`step_${number}`)) number += 1;
  const step = inBraces(Object.fromEntries(new FormData(event.target)));
  setSection("steps", `${section("steps") || "steps:"}\n${indentIn("steps")}step_${number}: ${step}`);
  event.target.reset();
  event.target.elements.symbol.focus();
});

// The picture and its labels

const figure = byId("figure").elements;
const described = () => `description: ${quoted(figure.description.value.trim() || "A picture of the problem.")}`;
byId("figure").addEventListener("submit", (event) => event.preventDefault());

figure.file.addEventListener("change", async () => {
  const [file, notice] = [figure.file.files[0], byId("figure").querySelector(".notice")];
  if (!file) return;
  try {
    if (file.size > LARGEST_PICTURE) throw new Error("The picture is larger than 3 MB. Crop it, or save it smaller.");
    const bytes = new Uint8Array(await file.arrayBuffer());
    const picture = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
    state.picture = state.pixels = (await post("picture", { picture })).picture;
  } catch (error) {
    return tell(notice, error.message);
  }
  tell(notice, "");
  setSection("figure", section("figure").includes("image:") ? section("figure") : `figure:\n  image: picture\n  ${described()}`);
  showPicture();
});

figure.description.addEventListener("change", () => {
  if (section("figure")) setSection("figure", section("figure").replace(/(?<=^ +)description: .*/m, described));
});

function showPicture() {
  byId("placing").hidden = !state.pixels;
  // A JPEG begins with these bytes.
  const type = state.pixels.startsWith("/9j/") ? "jpeg" : "png";
  if (state.pixels) byId("place").firstChild.src = `data:image/${type};base64,${state.pixels}`;
}

function offerLabels() {
  const chosen = figure.label.value;
  const labels = [...namesIn("givens").map((name) => [name, `{{ ${name} }}`]), ...[..."ABCDEF"].map((one) => [`The letter ${one}`, one])];
  figure.label.replaceChildren(...labels.map(([text, value]) => new Option(text, value, false, value === chosen)));
}

byId("place").addEventListener("click", (event) => {
  const box = event.currentTarget.firstChild.getBoundingClientRect();
  // From the keyboard it goes in the middle, to be moved in the YAML.
  const share = (offset, size) => (event.detail ? Math.min(Math.max(Math.round((200 * offset) / size) / 2, 0), 100) : 50);
  const label = inBraces({ text: figure.label.value, x: share(event.clientX - box.left, box.width), y: share(event.clientY - box.top, box.height) });
  // Placing a label again moves it.
  const lines = section("figure").split("\n").filter((line) => !line.includes(label.slice(0, label.lastIndexOf(" x:"))));
  const indent = indentIn("figure");
  if (!lines.some((line) => line.trim() === "labels:")) lines.push(`${indent}labels:`);
  const dash = lines.join("\n").match(/^ *- /m)?.[0] ?? `${indent}  - `;
  lines.splice(lines.findIndex((line) => line.trim() === "labels:") + 1, 0, dash + label);
  setSection("figure", lines.join("\n"));
});

// The preview, the audit and saving

let [timer, latest] = [0, 0];

async function refresh() {
  const own = ++latest;
  offerLabels();
  byId("audit").replaceChildren();
  try {
    const page = await post("preview", draft());
    if (own !== latest) return;
    byId("preview").innerHTML = page;
    byId("preview").querySelector("details").open = true;
    tell(byId("fault"), "");
  } catch (error) {
    if (own !== latest) return;
    byId("preview").replaceChildren();
    return tell(byId("fault"), namesIn("steps").length || !source.value ? error.message : "Add the first step to see the problem.");
  }
  byId("audit").replaceChildren(element("p", { className: "muted", textContent: "The audit is running." }));
  const faults = await post("audit", draft()).catch((error) => [error.message]);
  const notices = faults.map((fault) => element("p", { className: "notice bad", textContent: `The audit: ${fault}` }));
  const passed = element("p", { className: "notice good", textContent: "The audit finds no fault." });
  if (own === latest) byId("audit").replaceChildren(...(faults.length ? notices : [passed]));
}

source.addEventListener("input", () => {
  latest += 1;
  byId("saved").textContent = byId("saved").className = "";
  clearTimeout(timer);
  timer = setTimeout(refresh, PAUSE_MS);
});
byId("redraw").addEventListener("click", refresh);

byId("save").addEventListener("click", async () => {
  const sent = draft();
  try {
    const saved = await post("save", sent);
    state.digest = saved.digest;
    if (source.value === sent.text) editor.removeAttribute("data-unsaved");
    Object.assign(byId("saved"), { className: "notice good", textContent: `Saved as ${saved.id}. Set it or download it under Your problems.` });
  } catch (error) {
    Object.assign(byId("saved"), { className: "notice bad", textContent: `Not saved. ${error.message}` });
  }
});

showPicture();
if (source.value) refresh();
