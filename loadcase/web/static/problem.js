// The echo beside an answer box, and forms that are sent without leaving the page. Both are optional extras.

import { leave, post, saveSoon, swap } from "./drafts.js";
import { readingOf } from "./readings.js";

const PAUSE = 250;
const timers = new WeakMap();

async function echo(box) {
  const text = box.value;
  const shown = box.parentElement.querySelector(".echo");
  const reading = (await readingOf({ ...JSON.parse(box.dataset.reading), text })) ?? { value: null, message: "" };
  if (box.value !== text) return;
  shown.textContent = reading.message;
  // The server writes this from the terms that it read, never from the typed text.
  if (reading.mathml) shown.insertAdjacentHTML("beforeend", ` ${reading.mathml}`);
  shown.classList.toggle("query", reading.value === null && !reading.mathml);
}

document.addEventListener("input", ({ target }) => {
  target.closest(".part")?.classList.add("edited");
  target.closest("form")?.querySelector(".blanks")?.setAttribute("hidden", "");
  if (!target.matches("[data-reading]")) return;
  clearTimeout(timers.get(target));
  timers.set(target, setTimeout(echo, PAUSE, target));
});

function complain(form, message) {
  // Saving the draft may have met the same refusal, and that line clears itself when the trouble ends.
  const said = form.querySelector("[data-draft-state]");
  if (said?.textContent.includes(message)) return said.scrollIntoView({ block: "nearest" });
  const notice = Object.assign(document.createElement("p"), { className: "notice bad", textContent: message });
  notice.setAttribute("role", "alert");
  notice.dataset.complaint = "";
  form.querySelector("[data-complaint]")?.remove();
  form.append(notice);
  notice.scrollIntoView({ block: "nearest" });
}

async function send(form, submitter) {
  // Attributes, because a field called "action" or "id" hides the form's own property.
  const reply = await post(form, submitter?.getAttribute("formaction") ?? form.getAttribute("action") ?? "", submitter);
  if (reply.fresh) swap(form, reply);
  else if (reply.response.ok) leave(form, reply);
  else complain(form, reply.refusal);
}

// Whether it had to ask. A form that is wholly blank costs no attempt.
function askedAboutBlanks(form) {
  const boxes = [...form.querySelectorAll(":is(.part, .by-hand) :is(input, textarea)[name]:read-write, .part [type=radio]:enabled, .by-hand [type=hidden]")];
  const labels = [...new Set(boxes.map(({ name }) => name))];
  const blank = labels.filter((label) => !form.elements.namedItem(label).value.trim());
  if (!blank.length || blank.length === labels.length) return false;
  const notice = form.querySelector(".blanks");
  notice.querySelector("b").textContent = new Intl.ListFormat("en-GB").format(blank);
  notice.hidden = false;
  notice.focus();
  return true;
}

// Asking may scroll its button under the second half of a double click.
document.addEventListener("click", (event) => event.detail > 1 && event.target.closest(".blanks") && event.preventDefault());

document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (!form.matches("[data-instant]")) return;
  event.preventDefault();
  if (form.hasAttribute("aria-busy") || (event.submitter?.matches("[data-minds-blanks]") && askedAboutBlanks(form))) return;
  form.setAttribute("aria-busy", "true");
  try {
    await send(form, event.submitter);
  } catch {
    complain(form, "The server did not answer, so this may not have been saved. Your answers are still here: try again.");
  } finally {
    form.removeAttribute("aria-busy");
    if (form.isConnected) saveSoon(form);
  }
});
