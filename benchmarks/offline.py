"""A SCORM package of five problems and 30 variants in Chromium, from a cold start, served on this machine.

Usage: python benchmarks/offline.py [REPEATS]. It needs the npm packages that .ci/run installs.

Chromium's own CPU throttling leaves workers at full speed. So for the slow figures the whole browser is stopped for
three quarters of every 20 ms, and a loop in a worker measures how much slower that really is.
"""

import os
import signal
import sys
import tempfile
import threading
import time
from contextlib import contextmanager, nullcontext
from pathlib import Path
from statistics import median

from measuring import FIVE_PROBLEMS, timed

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support.browsing import PHONE, chromium
from support.offline import files_in, hosted, runtime

# It answers as soon as there is a problem to answer. Then it hands in three wrong attempts at each problem, as wrong
# answers take the longest. Times are from when the LMS's page was asked for.
STUDENT = """if (window !== top) top.results = (async () => {
  const now = () => performance.timeOrigin + performance.now() - top.performance.timeOrigin;
  const until = (test) => new Promise((resolve) => {
    const look = () => test() && (watcher.disconnect(), resolve(now()));
    const watcher = new MutationObserver(look);
    watcher.observe(document, {childList: true, subtree: true});
    look();
  });
  const verdict = (attempt) => {
    const form = document.getElementById("answers");
    form.querySelectorAll("[data-reading]").forEach((box, index) => (box.value = 7.3 * attempt + 11 * index));
    form.requestSubmit();
    return until(() => !form.isConnected && document.querySelector(".feedback"));
  };
  const shown = await until(() => document.querySelector(".statement"));
  const first = await verdict(1), later = [], pages = [];
  for (const number of [1, 2, 3, 4, 5]) {
    const asked = now();
    location.hash = `/problems/${number}`;
    pages.push(await until(() => document.querySelector("h1").textContent.includes(`Problem ${number}`)) - asked);
    for (const attempt of [2, 3, 4]) {
      await new Promise((resolve) => setTimeout(resolve, 200));
      const began = now();
      later.push(await verdict(attempt) - began);
    }
  }
  return {shown, first, later, pages};
})()"""
LOOP = """() => new Promise((resolve) => {
  const code = "const t = performance.now(); let x = 0; for (let i = 0; i < 2e8; i++) x += Math.sqrt(i);"
    + "postMessage([performance.now() - t, x])";
  new Worker(URL.createObjectURL(new Blob([code]))).onmessage = ({data}) => resolve(data[0]);
})"""


@contextmanager
def slowed(browser):
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    group, done = next(each["id"] for each in processes if each["type"] == "browser"), threading.Event()
    assert os.getpgid(group) == group != os.getpgrp()

    def stutter():
        while not done.wait(0.005):
            os.killpg(group, signal.SIGSTOP)
            time.sleep(0.015)
            os.killpg(group, signal.SIGCONT)

    thread = threading.Thread(target=stutter)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()


def sitting(files, is_slow):
    with hosted(files) as host, chromium() as browser:
        page = browser.new_page(viewport=PHONE)
        page.add_init_script(STUDENT)
        with slowed(browser) if is_slow else nullcontext():
            page.goto(f"{host.url}/lms/ann.html", timeout=0)
            found = page.evaluate("results")
            downloaded = sum(len(files.get(path.removeprefix("/package/"), b"")) for path in host.asked)
            return found | {"loop": page.evaluate(LOOP), "downloaded": downloaded}


def main(repeats=5):
    with tempfile.TemporaryDirectory() as folder:
        run = timed("export", FIVE_PROBLEMS, "--to", "scorm", "--runtime", runtime(), "--out", folder)
        package = Path(folder, "scorm.zip")
        print(f"Export: {run}. The package is {package.stat().st_size / 1e6:.1f} MB.")
        files = files_in(package)
    loops = []
    for is_slow in (False, True):
        runs = [sitting(files, is_slow) for _ in range(repeats)]
        shown, first, loop, size = (
            median(run[key] for run in runs) for key in ("shown", "first", "loop", "downloaded")
        )
        later, pages = ([each for run in runs for each in run[key]] for key in ("later", "pages"))
        loops.append(loop)
        print(
            f"CPU slowed {loop / loops[0]:.1f} times: {size / 1e6:.1f} MB downloaded; the problem shows in "
            f"{shown / 1000:.2f} s; first verdict at {first / 1000:.2f} s; later ones in {median(later):.0f} ms, "
            f"{max(later):.0f} ms at most; a problem opens in {median(pages):.0f} ms, {max(pages):.0f} ms at most."
        )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
