// Homework in an LMS. Python decides what the LMS is to hold, and this sees that it gets there.
//
// An LMS keeps whatever it is told last, and many give back only what they held when the page was opened. So nothing is
// saved before the work of other tabs and devices has been looked for and merged. The browser keeps a copy as well, which
// makes good a failed save, keeps its tabs in step, and puts back what another device has overwritten.

import * as lms from "./lms.js";
import { plainFetch, start, tell } from "./shell.js";

const [SUSPEND_DATA, SCORE, STUDENT] = ["cmi.suspend_data", "cmi.core.score.raw", "cmi.core.student_id"];
const LOCATION = "cmi.core.lesson_location";
const DRAFT_COMMIT_MS = 3000;
const RETRY_MS = 15_000;
const LONG_PAUSE_MS = 30 * 60_000;

const read = () => Object.fromEntries([SUSPEND_DATA, SCORE].map((element) => [element, lms.get(element)]));
const held = { ...read(), [STUDENT]: lms.get(STUDENT) };
const isForCredit = lms.get("cmi.core.credit") !== "no-credit" && !["browse", "review"].includes(lms.get("cmi.core.lesson_mode"));
// To write without having read could put a blank in the place of a student's work.
const canSave = isForCredit && !Object.values(held).includes(undefined);
// The LMS's attempt is named beside the bookmark. One that the instructor has deleted or renewed gets a new name.
const [bookmark, attempt = Math.random().toString(36).slice(2)] = (lms.get(LOCATION) ?? "").split(" ");
const codes = document.documentElement.dataset.variants.split(" ");
// FNV-1a. With the first code in it, two students who share a variant here need not in the next homework.
const hash = (text) => [...text].reduce((sum, letter) => Math.imul(sum ^ letter.codePointAt(0), 16777619), 2166136261) >>> 8;
const key = `loadcase ${location.pathname} ${codes[0]} ${held[STUDENT]}`;
// Every suspend data that this tab has met, and those of them that Python has yet to merge.
const known = new Set([held[SUSPEND_DATA]?.trim()]);
const unmerged = [];
let values = {};
let hasOnlyDrafts = true;
let isSaved = true;
let commitTimer;
let lastUsed = Date.now();

// Without the browser's storage there is no copy, and the LMS alone keeps the work.
function copy(fresh) {
  if (!canSave) return null;
  try {
    if (fresh) localStorage.setItem(key, JSON.stringify({ ...fresh, attempt }));
    return JSON.parse(localStorage.getItem(key));
  } catch {
    return null;
  }
}

/** Gathers the work of other tabs and devices, and says if any waits to be merged. */
function hasNews() {
  for (const other of canSave ? [copy()?.values, read()] : []) {
    const text = other?.[SUSPEND_DATA]?.trim();
    if (text && !known.has(text)) unmerged.push(text);
    known.add(text);
    held[SCORE] = Math.max(held[SCORE] || 0, other?.[SCORE] || 0);
  }
  return unmerged.length > 0;
}

function stored() {
  if (hasNews()) hasOnlyDrafts = false;
  return { ...held, copies: [...unmerged] };
}

function commit() {
  clearTimeout(commitTimer);
  commitTimer = undefined;
  if (isSaved) return;
  // Python merges at any request.
  if (hasNews()) return void fetch("#/summary").then(commit);
  // A draft is no reason to touch a score or an answer, which another device may have bettered.
  isSaved = lms.commit(hasOnlyDrafts ? { [SUSPEND_DATA]: values[SUSPEND_DATA] } : values);
  if (isSaved) {
    if (copy()?.values[SUSPEND_DATA] === values[SUSPEND_DATA]) copy({ values, isSaved });
    return tell("saving", "Saved in the LMS.", "good");
  }
  const notice = tell("saving", "Not saved: the LMS did not take your latest work. Check your connection and that you are still signed in, and keep this page open. ", "bad");
  notice.append(Object.assign(document.createElement("button"), { textContent: "Try again", onclick: commit }));
  commitTimer = setTimeout(commit, RETRY_MS);
}

function keep({ warning, ...changes }, address, { copies }) {
  unmerged.splice(0, copies.length);
  if (warning) tell("warning", warning, "bad");
  if (!changes[SUSPEND_DATA]) return;
  Object.assign(held, (values = changes));
  if (!canSave) return;
  known.add(values[SUSPEND_DATA]);
  // Another tab may have written the copy while Python worked.
  hasNews();
  isSaved = false;
  copy({ values, isSaved });
  const isDraft = address.endsWith("/draft");
  hasOnlyDrafts &&= isDraft;
  if (isDraft) commitTimer ??= setTimeout(commit, DRAFT_COMMIT_MS);
  else commit();
}

function leave() {
  // An LMS may send all that it holds on leaving, which must not be older than another tab's work.
  const other = copy()?.values;
  if (other && !known.has(other[SUSPEND_DATA])) lms.set(other);
  lms.finish();
}

// Only the student can know of work elsewhere that the LMS will not show to this page.
function noticeUse() {
  if (Date.now() - lastUsed > LONG_PAUSE_MS) {
    const notice = tell("pause", "This page has been open for a while. If you have worked on another device since, close it and open the homework again before you go on. ");
    notice.append(Object.assign(document.createElement("button"), { textContent: "I have not", onclick: () => tell("pause", "") }));
  }
  lastUsed = Date.now();
}

const remember = (address) => lms.set({ [LOCATION]: `${address} ${attempt}` });

document.documentElement.dataset.whose = key;
document.addEventListener("input", () => isSaved && canSave && tell("saving", ""));

if (canSave) {
  // Only now, as two tabs that begin an attempt together each give it a name, and must still see each other's work.
  if (copy()?.isSaved && copy().attempt !== attempt) copy({ values, isSaved });
  const isNew = ["", "not attempted"].includes(lms.get("cmi.core.lesson_status"));
  remember(bookmark || "/");
  // At once, so that another device learns the attempt's name. Moodle also sends the answers that it opened with again
  // at its first commit, which is harmless only while they are fresh.
  lms.commit({ "cmi.core.exit": "suspend", ...(isNew && { "cmi.core.lesson_status": "incomplete" }) });
  addEventListener("online", commit);
  document.addEventListener("visibilitychange", commit);
  for (const name of ["focus", "pointerdown", "keydown"]) addEventListener(name, noticeUse);
  addEventListener("beforeunload", (event) => (commit(), isSaved || event.preventDefault()));
  addEventListener("pagehide", leave);
} else if (!lms.isPresent) {
  tell("saving", "This was not opened from an LMS, so nothing is saved.", "bad");
} else {
  tell("saving", isForCredit ? "Your work could not be read from the LMS, so nothing is saved. Close this and open it again." : "The LMS has opened this only to be looked at, so nothing is saved.", "bad");
  addEventListener("pagehide", lms.finish);
}

async function opened() {
  hasNews();
  const texts = [held[SUSPEND_DATA], ...unmerged].filter(Boolean);
  // A student keeps their variant even if the package is exported again with more.
  const code = texts.map((text) => text.split(":")[0]).find((each) => codes.includes(each)) ?? codes[hash(`${codes[0]} ${held[STUDENT]}`) % codes.length];
  const { contents, pages } = await (await plainFetch(`variants/${code}.json`)).json();
  return {
    contents,
    home: bookmark in pages ? bookmark : Object.keys(pages)[0],
    stored,
    keep,
    earlyPage: (address) => address in pages && { address, body: pages[address], isCurrent: !texts.length },
    shown: (address) => canSave && address in pages && remember(address),
  };
}

start(opened());
