"""Practice as a folder for any static host: on an assignment's problems, or on topics of the bank."""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

import loadcase.web
from generator.assignment.loading import Assignment
from generator.assignment.problems import SetProblem
from generator.edition.drawer import Drawer
from generator.edition.issuing import edition_of
from generator.edition.neighbours import Neighbour, Taken, set_apart
from generator.edition.variants import IssuedProblem, Variant
from generator.workers import Progress, in_parallel
from loadcase.folders import SITE_DRAWS
from loadcase.offline import SITE
from loadcase.offline.bundle import Files, as_text, bundle, early_page, shell
from loadcase.offline.own_templates import own_templates_of
from loadcase.offline.pools import off_paper, pool_size
from loadcase.offline.runtime import Runtime
from loadcase.web.practice.pools import EndlessSupply
from loadcase.web.practice.topics import Skill, by_topic, skills_in
from loadcase.web.practice_server.bank import skills
from loadcase.web.worker.contents import OwnTemplates
from loadcase.web.worker.site import PackedSite, PooledSupply
from problem_bank.drawing_tasks import OFFERS, task_of
from problem_bank.errors import InputError
from problem_bank.kit.recipe import NoFairDraw
from problem_bank.quantities.dialect import Dialect

SITE_STEPS = [
    "Put the folder on any web host, as it is. For phones to keep it, its address must start with https.",
    "Send students that address. After one visit it works offline, and a phone can add it to its home screen.",
]
_STATIC = Path(loadcase.web.__file__).parent / "static" / "offline"
_ICON_SIZES = (192, 512)


def site_of_topics(names: Sequence[str], runtime: Callable[[], Runtime]) -> tuple[PackedSite, Files]:
    """For these topics and templates of the bank, or all. The browser draws its problems, with no secret."""
    named = skills_in(skills(), names)
    topics = [members[0].topic_title for members in by_topic(named).values()]
    # A template brings its drawings with it.
    templates = {skill.template for skill in named if not skill.drawing}
    chosen = [skill for skill in skills().values() if skill in named or skill.template in templates]
    title = topics[0] if len(topics) == 1 else "Mechanics of materials"
    site = PackedSite(EndlessSupply(SITE, {skill.id: skill for skill in chosen}), title)
    return site, _files(site, {skill.template for skill in chosen}, OwnTemplates({}, []), runtime())


def site_of_assignment(
    assignment: Assignment,
    count: int | None,
    neighbours: Iterable[Neighbour],
    runtime: Callable[[], Runtime],
    progress: Progress,
    notify: Callable[[str], None],
) -> tuple[PackedSite, Files]:
    """With `count` draws of each problem. They owe nothing to the assignment's seed, which no file here holds."""
    edition = replace(edition_of(assignment, None, SITE), seed="", templates={})
    size, taken = pool_size(assignment, count), set_apart(edition, neighbours, assignment, notify)
    context = Drawer(assignment, edition.seed, edition.drawn_as), size, taken
    offered, pools = dict[str, Skill](), dict[str, dict[str, IssuedProblem]]()
    for pool in in_parallel(_pool, context, list(assignment.problems), progress, "Drawing", 3):
        problem = assignment.problems[pool[0].id]
        edition.variants += [Variant(f"{problem.id} {number}", SITE, [record]) for number, record in enumerate(pool)]
        for skill in _skills(assignment, problem, pool[0]):
            offered[skill.id], pools[skill.id] = skill, {str(number): one for number, one in enumerate(pool)}
    if not offered:
        raise InputError(f"{assignment.source.name}: every part is marked by hand, so there is nothing to practise.")
    used = {skill.template for skill in offered.values()}
    own = own_templates_of(assignment, assignment.own_templates, used)
    site = PackedSite(
        PooledSupply(offered, [edition.units], pools, edition.rules, own), edition.title, edition.rules.language
    )
    from_bank = [name for name in used if not assignment.catalogue.source_of(name)]
    return site, _files(site, from_bank, own, runtime()) | {SITE_DRAWS: edition.to_json()}


def _pool(context: tuple[Drawer, int, Taken], problem_id: str) -> list[IssuedProblem]:
    """It shows its solutions, so it avoids other exports' numbers too, unless there are no others."""
    drawer, count, taken = context
    problem, pool = drawer.assignment.problems[problem_id], []
    seen = taken.of(problem.recipe.template.id)
    with suppress(NoFairDraw):
        for number in range(count):
            pool.append(drawer.problem(problem, 1, f"{SITE} {number}", seen))
    return pool or [off_paper(drawer, drawer.problem(problem, 1, SITE), 1, SITE, taken)]


def _skills(assignment: Assignment, problem: SetProblem, record: IssuedProblem) -> Iterator[Skill]:
    template = problem.recipe.template
    is_own = bool(assignment.catalogue.source_of(template.id))
    # A problem's id may be any text, and this goes into addresses.
    name = problem.id if re.fullmatch("[a-z0-9-]+", problem.id) else sha256(problem.id.encode()).hexdigest()[:8]
    usual = Skill("", template.id, template.title, "own", "From your course", 1) if is_own else skills()[template.id]
    skill = usual._replace(id=name)
    if record.answers:
        yield skill
    for part in record.hand_marked:
        if part.kind == "diagrams" and task_of(problem.sample, part.drawing):
            title = f"{OFFERS[part.drawing].title}: {skill.title}"
            yield skill._replace(id=f"{part.drawing}.{name}", title=title, drawing=part.drawing)


def _files(site: PackedSite, from_bank: Iterable[str], own: OwnTemplates, runtime: Runtime) -> Files:
    contents, files = as_text(site), {"index.html": shell(site.title, [])}
    files |= bundle(
        runtime,
        [PackedSite, type(site.supply)],
        ["practice/"],
        files["index.html"],
        from_bank,
        own,
        Dialect(site.language),
    )
    # The first page, and where its links lead a newcomer.
    offered = site.supply.skills
    sets = [*by_topic(offered.values()), *(offered if isinstance(site.supply, PooledSupply) else ())]
    addresses = ["/", "/practice/next", *(f"/practice/next?set={name}" for name in sets)]
    pages = {address: f"pages/{number}.json" for number, address in enumerate(addresses)}
    early = {address: early_page(site, address, files) for address in addresses}
    files |= {pages[address]: json.dumps(page).encode() for address, page in early.items()}
    setup = {"contents": contents, "pages": pages, "warmsUpWith": early["/practice/next"]["address"]}
    files |= {"contents.json": json.dumps(setup).encode(), "manifest.json": _web_manifest(site.title)}
    files |= {f"static/offline/icon-{size}.png": (_STATIC / f"icon-{size}.png").read_bytes() for size in _ICON_SIZES}
    version = sha256(b"".join(files.values())).hexdigest()[:16]
    listed = f"const VERSION = {json.dumps(version)};\nconst FILES = {json.dumps(list(files))};\n\n"
    return files | {"service-worker.js": listed.encode() + (_STATIC / "service-worker.js").read_bytes()}


def _web_manifest(title: str) -> bytes:
    icons = [
        {
            "src": f"static/offline/icon-{size}.png",
            "sizes": f"{size}x{size}",
            "type": "image/png",
            "purpose": "any maskable",
        }
        for size in _ICON_SIZES
    ]
    look = {"display": "standalone", "theme_color": "#1f5f8b", "background_color": "#f7f6f2", "icons": icons}
    return json.dumps({"name": title, "start_url": "index.html", "scope": "./", **look}).encode()
