// A static site: progress is kept in this browser, and so is the site itself, for when there is no network.

import { plainFetch, start, tell } from "./shell.js";

// Several sites can share one host.
const PREFIX = `loadcase ${new URL(".", location.href).pathname} `;
const LAST_PAGE = `${PREFIX}last page`;
// What the browser refuses to store lasts for this visit.
const unsaved = {};

document.documentElement.dataset.whose = PREFIX;

const attempt = (action) => {
  try {
    return action();
  } catch {
    return undefined;
  }
};

function stored() {
  const own = Object.entries(attempt(() => localStorage) ?? {}).filter(([key]) => key.startsWith(`${PREFIX}entry `));
  const entries = own.map(([key, text]) => [key.slice(`${PREFIX}entry `.length), attempt(() => JSON.parse(text))]);
  return { ...Object.fromEntries(entries), ...unsaved };
}

function keep(changes) {
  for (const [name, entry] of Object.entries(Object.assign(unsaved, changes))) {
    attempt(() => {
      if (entry) localStorage.setItem(`${PREFIX}entry ${name}`, JSON.stringify(entry));
      else localStorage.removeItem(`${PREFIX}entry ${name}`);
      delete unsaved[name];
    });
  }
  const refusal = "This browser has no room for your progress, or does not let sites store it. It will be lost when you close this page.";
  tell("saving", Object.keys(unsaved).length ? refusal : "", "bad");
}

async function opened() {
  const { contents, pages, warmsUpWith } = await (await plainFetch("contents.json")).json();
  const isNew = !Object.keys(stored()).length;
  return {
    contents,
    warmsUpWith,
    home: "/",
    stored,
    keep,
    async earlyPage(address) {
      // A phone often reloads a page while its owner works on paper.
      const last = attempt(() => JSON.parse(sessionStorage.getItem(LAST_PAGE)));
      if (last?.address === address && address !== "/") return last;
      const file = pages[address];
      if (!file || !(isNew || address === "/")) return null;
      if (address !== "/") delete pages[address];
      return { ...(await (await plainFetch(file)).json()), isCurrent: isNew };
    },
    shown: (address, body) => attempt(() => sessionStorage.setItem(LAST_PAGE, JSON.stringify({ address, body }))),
  };
}

// Only now, so that nothing is downloaded twice at once.
if ((await start(opened())) && "serviceWorker" in navigator) {
  const isFirstVisit = !navigator.serviceWorker.controller;
  await navigator.serviceWorker.register("service-worker.js");
  await navigator.serviceWorker.ready;
  if (isFirstVisit) tell("offline", "This site now works without a network too.", "good");
}
