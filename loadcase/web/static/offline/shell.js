// Stands in for the server: links, forms and the pages' own requests all go to Python in a worker.
// A page's address is the fragment, such as #/progress, so that Python is started only once.

const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
const broken = new Promise((_, reject) => (worker.onerror = (event) => reject(new Error(event.message ?? "A file is missing"))));
const notices = document.getElementById("notices");
export const plainFetch = fetch.bind(window);
let host;
let queue = Promise.resolve();
let isReady = false;
let hasFailed = false;
let hasPosted = false;
let visits = 0;
let shownAddress;

/** Shows a line above the page until it is replaced, or removed by an empty text. */
export function tell(name, text, kind = "") {
  let notice = notices.querySelector(`[data-name="${name}"]`);
  if (!text) return notice?.remove();
  notice ??= notices.appendChild(document.createElement("p"));
  Object.assign(notice, { className: `notice ${kind}`, textContent: text }).dataset.name = name;
  // Good news fades, so it starts afresh each time.
  for (const animation of notice.getAnimations()) animation.currentTime = 0;
  notice.setAttribute("role", kind === "bad" ? "alert" : "status");
  return notice;
}

/** One at a time, so that each request sees what the one before it stored. */
function ask(method, address, body = "") {
  hasPosted ||= method === "POST";
  const asked = queue.then(async () => {
    const answered = new Promise((resolve) => (worker.onmessage = resolve));
    // How an answer is read has nothing to do with stored work.
    const stored = address.startsWith("/api/") ? null : host.stored();
    worker.postMessage({ method, address, body, stored });
    const { reply, failure } = (await Promise.race([answered, broken])).data;
    if (failure) throw new Error(failure);
    if (stored) host.keep(reply.changes, address, stored);
    return reply;
  });
  queue = asked.catch((error) => console.error(error));
  return asked;
}

window.fetch = async (address, { method = "GET", body = "" } = {}) => {
  const url = new URL(address, location.href);
  const own = new URL(url.hash.startsWith("#/") ? url.hash.slice(1) : url.pathname, "https://loadcase.invalid");
  // What a script has added to the address's query.
  if (url.search !== location.search) url.searchParams.forEach((value, name) => own.searchParams.set(name, value));
  const reply = await ask(method, own.pathname + own.search, String(body));
  return Object.defineProperty(new Response(reply.body || null, { status: reply.status }), "url", { value: `#${reply.address}` });
};

const currentAddress = () => (location.hash.startsWith("#/") ? location.hash.slice(1) : host.home);

function loaded(original) {
  const attribute = original.hasAttribute("src") ? "src" : "href";
  if ([...document.head.children].some((each) => each.getAttribute(attribute) === original.getAttribute(attribute))) return;
  // A script that was only parsed never runs, so it is made anew.
  const element = document.createElement(original.localName);
  for (const { name, value } of original.attributes) element.setAttribute(name, value);
  return new Promise((resolve) => (document.head.appendChild(element).onload = element.onerror = resolve));
}

async function show({ address, body }, visit, { isLocked = false, keepsPlace = false } = {}) {
  const page = new DOMParser().parseFromString(body, "text/html");
  await Promise.all([...page.querySelectorAll("link[rel=stylesheet], script[src]")].map(loaded));
  if (visit !== visits) return;
  for (const form of isLocked ? page.forms : []) {
    form.inert = true;
    for (const name of ["data-draft", "data-instant"]) form.removeAttribute(name);
  }
  history.replaceState(null, "", `#${(shownAddress = address)}`);
  document.title = page.title;
  for (const element of [...document.body.children]) if (element !== notices) element.remove();
  document.body.append(...page.body.children);
  if (!keepsPlace) scrollTo(0, 0);
  // As after any navigation, a screen reader starts from the new page.
  if (visit > 1 && !keepsPlace) Object.assign(document.getElementById("main"), { tabIndex: -1 }).focus({ preventScroll: true });
  if (!isLocked) host.shown(address, body);
}

async function go(method, address, body) {
  const visit = ++visits;
  try {
    // Until Python has started, the export's own rendering of a page is shown. It knows nothing of stored work.
    const early = isReady || method !== "GET" ? null : await host.earlyPage(address);
    const isLocked = !early?.isCurrent || hasPosted;
    if (early && !isReady && !hasFailed) tell("starting", isLocked ? "Opening your saved work." : "Starting Loadcase. You can begin.");
    if (early) await show(early, visit, { isLocked });
    if (!isLocked) return;
    await show(await ask(method, early?.address ?? address, body), visit, { keepsPlace: Boolean(early) });
    tell("failure", "");
  } catch (error) {
    failed(error);
  }
}

function failed(error) {
  hasFailed = true;
  tell("starting", "");
  const cause = error.message.trim().split("\n").at(-1);
  tell("failure", `Loadcase could not ${isReady ? "do that" : "start"}. Reload the page, or try a newer browser. What you have saved is safe. (${cause})`, "bad");
}

/** `host` has the export's `contents`, its `home` and early pages, and a way to store work. The result says if Python started. */
export async function start(opening) {
  tell("starting", "Starting Loadcase.");
  try {
    host = await opening;
    worker.postMessage({ contents: host.contents });
    addEventListener("hashchange", () => currentAddress() === shownAddress || go("GET", currentAddress()));
    go("GET", currentAddress());
    await ask("GET", host.warmsUpWith ?? currentAddress());
    isReady = true;
    tell("starting", "");
  } catch (error) {
    failed(error);
  }
  return isReady;
}

// These come after the pages' own handlers, which listen on the document.
addEventListener("submit", (event) => {
  if (event.defaultPrevented) return;
  event.preventDefault();
  const { target, submitter } = event;
  const address = submitter?.getAttribute("formaction") ?? target.getAttribute("action");
  history.pushState(null, "", location.href);
  go("POST", address.slice(1), String(new URLSearchParams(new FormData(target, submitter))));
});

addEventListener("click", (event) => {
  const fragment = event.target.closest("a[href^='#']")?.getAttribute("href");
  if (!fragment || event.defaultPrevented) return;
  if (fragment === location.hash) return void go("GET", currentAddress());
  if (fragment.startsWith("#/")) return;
  event.preventDefault();
  Object.assign(document.getElementById(fragment.slice(1)), { tabIndex: -1 }).focus();
});
