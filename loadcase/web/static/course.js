// Conveniences of the graded pages. All of them work without it.

"use strict";
{
  const REFRESH_MS = 10_000;
  const SLOW_MS = 500;
  const address = location.href;

  const partOf = async (url, id) => {
    const response = await fetch(url, { headers: { Accept: "text/html" } });
    return response.ok ? new DOMParser().parseFromString(await response.text(), "text/html").getElementById(id) : null;
  };

  for (const element of document.querySelectorAll("[data-needs-script]")) element.hidden = false;

  // A page is not left with something typed and not saved, unless its user agrees.
  document.addEventListener("input", ({ target }) => target.closest("[data-guarded]")?.setAttribute("data-unsaved", ""));
  document.addEventListener("submit", ({ target }) => target.matches("[data-guarded]") && target.removeAttribute("data-unsaved"));
  addEventListener("beforeunload", (event) => document.querySelector("[data-unsaved]") && event.preventDefault());

  // Enter in the first box would spend an attempt on that box alone, so it goes to the next.
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !event.target.matches("[data-costly] .part input")) return;
    event.preventDefault();
    const stops = [...event.target.form.querySelectorAll("input:not([type=hidden]), textarea, summary, button:enabled")];
    stops.slice(stops.indexOf(event.target)).find(({ name }) => name !== event.target.name)?.focus();
  });

  document.querySelector("[data-onward]")?.click();

  // A page or a file that takes a while says so. A file arrives without a new page, so the words must stay true.
  const sayItIsSlow = (control) => {
    if (!control?.dataset.slow) return;
    const notice = Object.assign(document.createElement("p"), { id: "slow", role: "status" });
    document.getElementById("slow")?.remove();
    (control.closest(".row, nav, p") ?? control).after(notice);
    setTimeout(() => Object.assign(notice, { className: "notice", textContent: control.dataset.slow }), SLOW_MS);
  };
  document.addEventListener("click", ({ target }) => sayItIsSlow(target.closest("a")));
  document.addEventListener("submit", ({ submitter }) => sayItIsSlow(submitter));
  addEventListener("pagehide", () => document.getElementById("slow")?.remove());

  if (document.getElementById("live")) {
    setInterval(async () => {
      if (document.hidden || !document.getElementById("refresh").checked) return;
      const fresh = await partOf(address, "live").catch(() => null);
      const live = document.getElementById("live");
      if (!fresh || fresh.innerHTML === live.innerHTML) return;
      const place = live.contains(document.activeElement) && document.activeElement.id;
      live.replaceWith(fresh);
      if (place) document.getElementById(place)?.focus({ preventScroll: true });
    }, REFRESH_MS);
  }

  const failure = ({ href }) => {
    const notice = Object.assign(document.createElement("div"), { className: "notice bad", role: "alert" });
    const page = Object.assign(document.createElement("a"), { href: href.slice(location.origin.length), target: "_blank" });
    page.textContent = "open it in a new tab to see why";
    notice.append("The preview could not be shown. Try again, or ", page, ".");
    return notice;
  };

  // A preview opens in place, so that what has been ticked is not lost.
  document.addEventListener("click", async (event) => {
    const link = event.target.closest(".template a:not([target])");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const row = link.closest(".template");
    const toggle = row.querySelector("[data-preview]");
    const isClosing = link === toggle && row.querySelector(":scope > div:not(.bad)");
    const sample = isClosing ? null : ((await partOf(link.href, "sample").catch(() => null)) ?? failure(link));
    row.querySelector(":scope > div")?.remove();
    sample?.removeAttribute("id");
    if (sample) row.append(sample);
    toggle.setAttribute("aria-expanded", Boolean(sample));
    toggle.focus({ preventScroll: true });
  });

  const search = document.querySelector("[data-search]");
  let searches = 0;
  search?.addEventListener("input", async () => {
    const address = new URL(search.dataset.search, location.href);
    address.searchParams.set("words", search.querySelector("input").value);
    address.searchParams.set("level", search.querySelector("select").value);
    const own = ++searches;
    const ids = await fetch(address).then((reply) => (reply.ok ? reply.json() : null), () => null);
    if (own !== searches) return;
    if (!ids) {
      document.getElementById("found").textContent = "The search failed. Reload the page.";
      return;
    }
    for (const row of document.querySelectorAll(".template")) row.hidden = !ids.includes(row.querySelector("input").value);
    const found = document.querySelectorAll(".template:not([hidden])").length;
    document.getElementById("found").textContent = found ? `Found: ${found}` : "No problem has all of these words. Try fewer, or others.";
    for (const topic of document.querySelectorAll("[data-filtered]")) {
      topic.hidden = !topic.querySelector(".template:not([hidden])");
    }
  });

  const { timezone, opens, due } = document.querySelector(".online")?.closest("form").elements ?? {};
  for (const moment of timezone && !opens.value && !due.value ? [opens, due] : []) {
    moment.addEventListener("change", () => (timezone.value ||= Intl.DateTimeFormat().resolvedOptions().timeZone));
  }
}
