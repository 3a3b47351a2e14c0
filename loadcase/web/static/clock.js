// <time-left data-seconds="...">: the clock of a timed test. At the end it presses the button whose id is its
// data-presses, or else reloads the page.

const LAST_SECONDS = 5;
// The first is counted from before its page was asked for, so that it never shows more time than the server's.
let age = performance.now();

class TimeLeft extends HTMLElement {
  connectedCallback() {
    this.ends = Date.now() - age + 1000 * this.dataset.seconds;
    this.tick();
  }

  disconnectedCallback() {
    clearTimeout(this.timer);
  }

  tick() {
    const left = Math.max(Math.ceil((this.ends - Date.now()) / 1000), 0);
    this.textContent = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")} left`;
    this.closest(".clock").classList.toggle("bad", left <= 60);
    this.toggleAttribute("data-last-seconds", left <= LAST_SECONDS);
    if (left) this.timer = setTimeout(() => this.tick(), 250);
    else if (this.dataset.presses) this.timer = setTimeout(() => document.getElementById(this.dataset.presses).click());
    else this.timer = setTimeout(showTheEnd, 1500);
  }
}

// The server's clock decides. The page shows what it has made of the draft.
function showTheEnd() {
  document.querySelector("[data-unsaved]")?.removeAttribute("data-unsaved");
  location.reload();
}

customElements.define("time-left", TimeLeft);
age = 0;
