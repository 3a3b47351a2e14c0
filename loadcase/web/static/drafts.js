// Keeps what is typed or drawn. A form that has data-draft is saved on the server as it changes, and the browser holds
// each change until it has been.

const PAUSE_MS = 800;
const RETRY_MS = 3000;
const PATIENCE_MS = 1500;
const FORMS = "form[data-draft]";
const STATE = "page-state";
const tab = Math.random().toString(36).slice(2) || "0";
const known = new WeakSet();
const timers = new WeakMap();
let revision = 0;

const fieldOf = (form, name) => form.elements.namedItem(name);
const stateOf = (form) => fieldOf(form, STATE)?.value;

// `use` gets the browser's storage and the form's key in it.
function holding(form, use) {
  try {
    // In a package, every student's pages have the same addresses.
    const whose = document.documentElement.dataset.whose ?? "";
    return use(localStorage, `draft ${whose}${form.dataset.draft}`);
  } catch {
    // A frame in an LMS may be given no storage. The server's draft still works.
    return null;
  }
}
const held = (form) => holding(form, (storage, key) => JSON.parse(storage.getItem(key)));
const hold = (form, changes) => holding(form, (storage, key) => storage.setItem(key, JSON.stringify(changes)));
const release = (form) => holding(form, (storage, key) => storage.removeItem(key));

function amendState(form, changes) {
  const field = fieldOf(form, STATE);
  if (field) field.value = JSON.stringify({ ...JSON.parse(field.value), ...changes });
}

function answersIn(fields) {
  return Object.fromEntries([...fields].filter(([name]) => name !== STATE));
}

// Gives the fields that it changed.
function fill(form, answers) {
  return Object.entries(answers).flatMap(([name, text]) => {
    const field = fieldOf(form, name);
    const box = field instanceof RadioNodeList ? field[0] : field;
    if (!box || field.value === text || box.matches("[readonly], :disabled, [locked] *, button")) return [];
    field.value = text;
    box.dispatchEvent(new Event("input", { bubbles: true }));
    return [box];
  });
}

function tell(form, message, isTrouble) {
  const line = form.querySelector("[data-draft-state]");
  line.textContent = message;
  line.className = isTrouble ? "notice bad" : "muted";
}

function stopWaiting(form) {
  clearTimeout(timers.get(form));
  timers.delete(form);
}

// The form's fields, as the newest thing that this tab has said.
function stamped(form) {
  stopWaiting(form);
  revision = Math.max(revision, JSON.parse(stateOf(form) ?? "{}").shown ?? 0) + 1;
  amendState(form, { tab, revision });
  return new URLSearchParams(new FormData(form));
}

// Posts the form. The reply's own copy of the form comes back as `fresh`, and its reason for refusing as `refusal`.
export async function post(form, address, submitter) {
  const sent = stamped(form);
  const body = new URLSearchParams([...sent, ...(submitter?.name ? [[submitter.name, submitter.value]] : [])]);
  const response = await fetch(address, { method: "POST", body, headers: { Accept: "text/html" }, keepalive: document.hidden });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const refusal = page.querySelector("main .lead")?.textContent ?? "The server did not accept this. Try again.";
  return { response, refusal, sent: answersIn(sent), fresh: page.getElementById(form.getAttribute("id")) };
}

function changedSince(form, sent) {
  return Object.entries(answersIn(new FormData(form))).filter(([name, text]) => text !== sent[name]);
}

// Goes to the page that the form has led to.
export function leave(form, { response, sent }) {
  if (!changedSince(form, sent).length) release(form);
  form.removeAttribute("data-unsaved");
  location.assign(response.url);
}

// Shows the server's copy of the form, with whatever was typed while it was on its way.
export function swap(form, { fresh, sent }, { keepsFocus = false } = {}) {
  const since = changedSince(form, sent);
  const { name, selectionStart, selectionEnd } = document.activeElement;
  const isClashing = fresh.querySelector("[data-clash]");
  stopWaiting(form);
  if (!fresh.matches("[data-unsaved]")) release(form);
  else if (!isClashing && held(form)) hold(form, { ...held(form), state: stateOf(fresh) });
  known.add(fresh);
  form.replaceWith(fresh);
  const isTyping = fill(fresh, Object.fromEntries(since)).length > 0;
  const box = (isTyping || keepsFocus) && name && fieldOf(fresh, name);
  const focus = box instanceof HTMLElement ? box : fresh.querySelector("[data-focus]");
  focus?.focus({ preventScroll: true });
  if (focus === box && selectionStart !== null) box.setSelectionRange?.(selectionStart, selectionEnd);
  (isClashing ?? focus)?.scrollIntoView({ block: "nearest" });
  saveSoon(fresh);
}

export function saveSoon(form, delay = PAUSE_MS) {
  // Not put off by further typing, so that the server is never more than a moment behind.
  if (form.matches("[data-draft][data-unsaved]") && !timers.has(form)) timers.set(form, setTimeout(save, delay, form));
}

async function save(form = document.querySelector("[data-draft]")) {
  stopWaiting(form);
  if (!form?.matches("[data-unsaved]:not([aria-busy], :has([data-clash]))")) return;
  const posting = post(form, form.dataset.draft);
  const own = revision;
  const reply = await posting.catch(() => null);
  if (own !== revision) return;
  if (!reply || reply.response.status >= 500 || reply.response.status === 429) {
    tell(form, "Your draft is not saved yet. Trying again.", true);
    saveSoon(form, RETRY_MS);
  } else if (reply.fresh) {
    swap(form, reply, { keepsFocus: true });
  } else if (reply.response.status === 204) {
    saved(form, own, reply.sent);
  } else {
    const isKept = reply.response.status === 401 && held(form);
    tell(form, isKept ? `You are signed out, and this browser is keeping your changes. ${reply.refusal}` : reply.refusal, true);
    // Signing in again in another tab revives this one.
    if (reply.response.status === 401) saveSoon(form, RETRY_MS);
  }
}

function saved(form, shown, was) {
  amendState(form, { shown, was });
  if (timers.has(form)) return hold(form, { answers: {}, ...held(form), state: stateOf(form) });
  release(form);
  form.removeAttribute("data-unsaved");
  tell(form, "Your draft is saved.", false);
}

function changed({ target }) {
  const form = target.closest(FORMS);
  if (!form || !target.name) return;
  const { state = stateOf(form), answers } = held(form) ?? {};
  const heir = { forerunner: tab, inherited: revision };
  hold(form, { state, heir, answers: { ...answers, [target.name]: fieldOf(form, target.name).value } });
  form.setAttribute("data-unsent", "");
  form.setAttribute("data-unsaved", "");
  if (document.querySelector("[data-last-seconds]")) save(form);
  else saveSoon(form);
}

function takeUp(form) {
  known.add(form);
  const changes = held(form);
  // On a slow connection, typing can begin before this script has arrived.
  const early = [...form.querySelectorAll("input[name], textarea[name]")].filter(
    (box) => (box.type === "radio" ? box.checked !== box.defaultChecked : box.value !== box.defaultValue),
  );
  for (const { name } of early) delete changes?.answers[name];
  release(form);
  if (changes && fill(form, changes.answers).length && changes.state) {
    // They were made before anything that has been stored since.
    fieldOf(form, STATE).value = changes.state;
    // They hold all that their page had sent by then, whether or not it heard back.
    amendState(form, changes.heir);
    revision = Math.max(revision, changes.heir?.inherited ?? 0);
    hold(form, changes);
  }
  for (const target of early) changed({ target });
  // At once. The last page's parting save may have landed, and would clash with anything changed from here on.
  save(form);
}

function takeUpNewForms() {
  for (const form of document.querySelectorAll(FORMS)) if (!known.has(form)) takeUp(form);
}

document.addEventListener("input", changed);
document.addEventListener("visibilitychange", () => save());
document.addEventListener("submit", ({ target }) => target.matches("[data-draft]:not([data-instant])") && stamped(target), true);

document.addEventListener("click", async (event) => {
  const form = document.querySelector("[data-draft]");
  const pressed = event.target.closest("a[href^='/'], a[href^='#/'], [data-keep], [data-discard]");
  if (!form || !pressed || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (pressed.matches("[data-discard]")) {
    release(form);
    form.removeAttribute("data-unsaved");
  } else if (pressed.matches("[data-keep]")) {
    pressed.closest("[data-clash]").remove();
    form.querySelector("input:not([type=hidden]), textarea, button")?.focus({ preventScroll: true });
    save(form);
  } else if (form.matches("[data-unsaved]") && !pressed.target) {
    // A link waits for the draft, so that the next page knows of it.
    event.preventDefault();
    const address = pressed.href;
    await Promise.race([save(form), new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
    location.assign(address);
  }
});

new MutationObserver(takeUpNewForms).observe(document.body, { childList: true, subtree: true });
// Once every script is listening, so that editors and echoes follow what is put back.
setTimeout(takeUpNewForms);
