"""Work shared among all the processor's cores."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import cache, partial
from typing import Any, TypeVar

from problem_bank.errors import InputError

_Context = TypeVar("_Context")
_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

# Is told the name of a stage, how much of it is done and how much there is.
Progress = Callable[[str, int, int], None]

# Forking spares a script that calls Loadcase the need for a __main__ guard. It is safe only on Linux.
START_METHOD = "fork" if sys.platform == "linux" else "spawn"
_LARGEST_BATCH = 200
_ALLOCATIONS_BETWEEN_COLLECTIONS, _OBJECTS_OF_A_LARGE_CLASS = 1_000_000, 5_000_000
_job: tuple[Callable[[Any, Any], Any], Any]


class WorkerDied(InputError):
    pass


def silently(stage: str, done: int, total: int) -> None:
    """Progress that nobody watches."""


@contextmanager
def collecting_seldom() -> Iterator[None]:
    """A large class is millions of objects that are all in use, and looking them over for garbage takes seconds."""
    thresholds = gc.get_threshold()
    if thresholds[0] == _OBJECTS_OF_A_LARGE_CLASS:
        # Another thread has seen to it, and will put them back.
        yield
        return
    gc.set_threshold(_OBJECTS_OF_A_LARGE_CLASS)
    try:
        yield
    finally:
        if gc.get_count()[0] > thresholds[0] and not gc.get_freeze_count():
            # This counts them as old, or else the very next collection would look them all over.
            gc.freeze()
            gc.unfreeze()
        gc.set_threshold(*thresholds)


def _may_have_workers() -> bool:
    """A daemon may not, and a caller's own pool of processes is made of daemons."""
    return not multiprocessing.current_process().daemon


def core_count() -> int:
    if not _may_have_workers():
        return 1
    if (limit := os.environ.get("LOADCASE_WORKERS", "")).isdecimal():
        return max(int(limit), 1)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else min(os.cpu_count() or 1, 60)


def in_parallel(
    function: Callable[[_Context, _Item], _Result],
    context: _Context,
    items: Sequence[_Item],
    progress: Progress,
    stage: str,
    worth_a_worker: int = 1,
    *,
    prints: bool = False,
    meanwhile: Callable[[], object] = lambda: None,
) -> list[_Result]:
    return list(streamed(function, context, items, progress, stage, worth_a_worker, prints=prints, meanwhile=meanwhile))


def streamed(
    function: Callable[[_Context, _Item], _Result],
    context: _Context,
    items: Sequence[_Item],
    progress: Progress,
    stage: str,
    worth_a_worker: int = 1,
    *,
    prints: bool = False,
    meanwhile: Callable[[], object] = lambda: None,
) -> Iterator[_Result]:
    """`function(context, item)` for each item, in order, as each is ready. A worker gets `context` once.

    `meanwhile` is a chore that this process does while the workers are busy.

    Work that `prints` a PDF is never done in a process that may fork later: both engines start threads, and a forked
    copy of them hangs.
    """
    workers = max(min(core_count(), len(items) // worth_a_worker), 1)
    if not items or (workers == 1 and not (prints and START_METHOD == "fork" and _may_have_workers())):
        meanwhile()
        for done, item in enumerate(items, 1):
            yield function(context, item)
            if prints:
                # WeasyPrint's garbage must not wait on `collecting_seldom`.
                gc.collect(0)
            progress(stage, done, len(items))
        return
    batch = max(min(len(items) // (workers * 100), _LARGEST_BATCH), 1)
    sent: Sequence[object] = items
    work: Callable[[_Context, Any], _Result] = function
    if START_METHOD == "fork":
        # A fork has the items already.
        sent, work = range(len(items)), lambda shared, index: function(shared, items[index])
    with _pool(workers, work, context) as pool:
        coming = pool.map(_run, sent, chunksize=batch)
        meanwhile()
        for done, result in enumerate(coming, 1):
            yield result
            progress(stage, done, len(items))


def batches(items: Sequence[_Item], size: int) -> list[Sequence[_Item]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def counting(total: int, progress: Progress) -> Progress:
    """For work that is shared out in other pieces than the `total` of things that a person knows it by."""
    return lambda stage, done, pieces: progress(stage, done * total // pieces, total)


@contextmanager
def aside(*chores: Callable[[], _Result], are_long: bool) -> Iterator[Callable[[], list[_Result]]]:
    """Gives a way to get their results. Long chores are done by forks meanwhile, so they must change nothing."""
    if are_long and START_METHOD == "fork" and core_count() > 1:
        with _pool(len(chores), lambda _, index: chores[index](), None) as pool:
            yield cache(partial(list, pool.map(_run, range(len(chores)))))
    else:
        yield cache(lambda: [chore() for chore in chores])


@contextmanager
def _pool(workers: int, function: Callable[[Any, Any], Any], context: object) -> Iterator[ProcessPoolExecutor]:
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context(START_METHOD), _start, (function, context))
    try:
        yield pool
    except BrokenProcessPool:
        raise WorkerDied(
            "A worker process died, perhaps for lack of memory. Set LOADCASE_WORKERS=1 and try again. "
            "A script that calls Loadcase must do so under 'if __name__ == \"__main__\":'."
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start(function: Callable[[Any, Any], Any], context: object) -> None:
    global _job
    _job = function, context
    # Every core has a worker already, so Typst's own threads would only get in the way.
    os.environ["RAYON_NUM_THREADS"] = "1"
    # Left to itself, the collector spends a fifth of the time looking over objects that are all in use.
    gc.freeze()
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    # Ctrl-C is the parent's to handle; and a worker must not outlive a parent that was killed.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=leave_with_parent, daemon=True).start()


def leave_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _run(item: object) -> Any:
    function, context = _job
    return function(context, item)
