// SCORM 1.2's run-time API: finding it, and setting and committing values so that a failure is known and made good.

const TEXTS = /suspend_data$|student_response$/;

function apiAbove(start) {
  for (let frame = start; frame; frame = frame === frame.parent ? null : frame.parent) {
    try {
      if (frame.API) return frame.API;
    } catch {
      // A frame of another site cannot be looked into, but its parent may be.
    }
  }
}

const api = apiAbove(window) ?? apiAbove(top.opener);
const began = Date.now();
const agrees = (result) => String(result) === "true";
let hasFailed = false;

export const isPresent = Boolean(api);
api?.LMSInitialize("");

/** Undefined if the LMS cannot say. */
export function get(element) {
  const value = api?.LMSGetValue(element);
  return api && Number(api.LMSGetLastError()) === 0 ? String(value ?? "") : undefined;
}

/** Interactions are optional in the standard, so an LMS that refuses them has not failed. */
export function set(values) {
  return Object.entries(values)
    .map(([element, value]) => agrees(api.LMSSetValue(element, value)) || element.startsWith("cmi.interactions."))
    .every(Boolean);
}

// Moodle sends only what has changed since the last commit, even if that one failed. So all is changed a little first.
function nudged([element, value]) {
  if (element.endsWith("score.raw")) return [element, Math.abs(value - 0.01).toFixed(2)];
  if (element.endsWith("lesson_status")) return [element, "incomplete"];
  return [element, TEXTS.test(element) ? `${value} ` : value];
}

export function commit(values) {
  try {
    if (hasFailed && set(Object.fromEntries(Object.entries(values).map(nudged)))) api.LMSCommit("");
    hasFailed = !(set(values) && agrees(api.LMSCommit("")));
  } catch {
    hasFailed = true;
  }
  return !hasFailed;
}

export function finish() {
  const seconds = Math.round((Date.now() - began) / 1000);
  const time = [Math.min(seconds / 3600, 9999), (seconds / 60) % 60, seconds % 60];
  set({ "cmi.core.session_time": time.map((part) => String(Math.floor(part)).padStart(2, "0")).join(":") });
  api.LMSFinish("");
}
