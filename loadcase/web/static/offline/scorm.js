// Homework in an LMS. Python decides what the LMS is to hold, and this sees that it gets there.
// The browser keeps a copy, which makes good a failed save, and keeps a second tab from undoing the first.

import * as lms from "./lms.js";
import { plainFetch, start, tell } from "./shell.js";

const [SUSPEND_DATA, SCORE, STUDENT] = ["cmi.suspend_data", "cmi.core.score.raw", "cmi.core.student_id"];
const DRAFT_COMMIT_MS = 3000;
const RETRY_MS = 15_000;

const held = Object.fromEntries([SUSPEND_DATA, SCORE, STUDENT].map((element) => [element, lms.get(element)]));
const isForCredit = lms.get("cmi.core.credit") !== "no-credit" && !["browse", "review"].includes(lms.get("cmi.core.lesson_mode"));
// To write without having read could put a blank in the place of a student's work.
const canSave = isForCredit && !Object.values(held).includes(undefined);
const codes = document.documentElement.dataset.variants.split(" ");
// FNV-1a. With the first code in it, two students who share a variant here need not in the next homework.
const hash = (text) => [...text].reduce((sum, letter) => Math.imul(sum ^ letter.codePointAt(0), 16777619), 2166136261) >>> 8;
const key = `loadcase ${location.pathname} ${codes[0]} ${held[STUDENT]}`;
let values = {};
let isSaved = true;
let commitTimer;

// Without the browser's storage there is no copy, and the LMS alone keeps the work.
function copy(...fresh) {
  try {
    if (canSave && fresh.length) localStorage.setItem(key, JSON.stringify(fresh[0]));
    return canSave ? JSON.parse(localStorage.getItem(key)) : null;
  } catch {
    return null;
  }
}

function commit() {
  clearTimeout(commitTimer);
  commitTimer = undefined;
  if (isSaved) return;
  // Another tab may have gone further since.
  values = copy()?.values ?? values;
  isSaved = lms.commit(values);
  if (isSaved) {
    if (copy()?.values[SUSPEND_DATA] === values[SUSPEND_DATA]) copy({ values, isSaved });
    return tell("saving", "Saved in the LMS.", "good");
  }
  const notice = tell("saving", "Not saved: the LMS did not take your latest work. Check your connection and that you are still signed in, and keep this page open. ", "bad");
  notice.append(Object.assign(document.createElement("button"), { textContent: "Try again", onclick: commit }));
  commitTimer = setTimeout(commit, RETRY_MS);
}

function keep({ warning, ...changes }, address) {
  if (warning) tell("warning", warning, "bad");
  if (!changes[SUSPEND_DATA]) return;
  Object.assign(held, (values = changes));
  if (!canSave) return;
  isSaved = false;
  copy({ values, isSaved });
  if (address.endsWith("/draft")) commitTimer ??= setTimeout(commit, DRAFT_COMMIT_MS);
  else commit();
}

document.documentElement.dataset.whose = key;
document.addEventListener("input", () => isSaved && canSave && tell("saving", ""));

if (canSave) {
  // The LMS knows better than a copy that it once took: the instructor may have deleted the attempt since.
  const opening = Object.fromEntries([SUSPEND_DATA, SCORE].filter((element) => held[element]).map((element) => [element, held[element]]));
  if (copy()?.isSaved !== false) copy({ values: opening, isSaved });
  const isNew = ["", "not attempted"].includes(lms.get("cmi.core.lesson_status"));
  lms.set({ "cmi.core.exit": "suspend", ...(isNew && { "cmi.core.lesson_status": "incomplete" }) });
  addEventListener("online", commit);
  document.addEventListener("visibilitychange", commit);
  addEventListener("beforeunload", (event) => (commit(), isSaved || event.preventDefault()));
  addEventListener("pagehide", () => {
    // An LMS may send all that it holds on leaving, which must not be older than another tab's work.
    lms.set(copy()?.values ?? values);
    lms.finish();
  });
} else if (!lms.isPresent) {
  tell("saving", "This was not opened from an LMS, so nothing is saved.", "bad");
} else {
  tell("saving", isForCredit ? "Your work could not be read from the LMS, so nothing is saved. Close this and open it again." : "The LMS has opened this only to be looked at, so nothing is saved.", "bad");
  addEventListener("pagehide", lms.finish);
}

async function opened() {
  const texts = [held[SUSPEND_DATA], copy()?.values[SUSPEND_DATA]].filter(Boolean);
  // A student keeps their variant even if the package is exported again with more.
  const code = texts.map((text) => text.split(":")[0]).find((each) => codes.includes(each)) ?? codes[hash(`${codes[0]} ${held[STUDENT]}`) % codes.length];
  const { contents, pages } = await (await plainFetch(`variants/${code}.json`)).json();
  const bookmark = lms.get("cmi.core.lesson_location");
  return {
    contents,
    home: bookmark in pages ? bookmark : Object.keys(pages)[0],
    stored() {
      const other = copy()?.values ?? {};
      return { ...held, [SCORE]: Math.max(held[SCORE] || 0, other[SCORE] || 0), copy: other[SUSPEND_DATA] };
    },
    keep,
    earlyPage: (address) => address in pages && { address, body: pages[address], isCurrent: !texts.length },
    shown: (address) => canSave && address in pages && lms.set({ "cmi.core.lesson_location": address }),
  };
}

start(opened());
