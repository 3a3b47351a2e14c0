// Copies a problem's link. Where the clipboard is closed to pages, the link is shown instead.

document.addEventListener("click", async (event) => {
  const link = event.target.closest("[data-share]");
  if (!link) return;
  event.preventDefault();
  link.setAttribute("aria-live", "polite");
  try {
    await navigator.clipboard.writeText(link.href);
    link.textContent = "Link copied";
  } catch {
    const box = Object.assign(document.createElement("input"), { value: link.href, readOnly: true, size: 60 });
    box.setAttribute("aria-label", "Link to this problem");
    link.replaceWith(box);
    box.select();
  }
});
