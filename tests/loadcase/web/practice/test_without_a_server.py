"""Practice with nothing but a dictionary for its store, as in a browser's worker."""

import pickle
import subprocess
import sys

from generator.edition.problems import recorded
from loadcase.web.practice_server.bank import skills
from problem_bank.kit.combinations import combinations_of
from support.practising import SHAFT, Shaft, find_draw

SCRIPT = """
import json, pickle, sys, types
sys.modules.update(dict.fromkeys(["fastapi", "starlette", "pydantic", "sqlalchemy", "numpy", "yaml"]))
from generator.edition.problems import restored
from loadcase.web.practice.app import respond
from loadcase.web.practice.draws import draw_of
from loadcase.web.practice.exchange import Request
from loadcase.web.practice.host import Host, MemoryStore
from loadcase.web.templating import environment
from problem_bank.catalogue import Catalogue

skill, record, answers = pickle.load(sys.stdin.buffer)
environment.globals["root"] = "./"
pool = types.SimpleNamespace(
    skills={skill.id: skill},
    systems=["si"],
    fresh_seed=lambda *_: "0",
    draw=lambda *_: draw_of(skill, restored(record, Catalogue())),
)
host = Host(MemoryStore(), pool, lambda path: f"#{path}", 0)
path = respond(Request("GET", "/practice/next"), host).location[1:]
respond(Request("POST", path, form={name: [text] for name, text in answers.items()}), host)
json.dumps(host.store.kept)
print(ascii([respond(Request("GET", page), host).html for page in ("/", path, "/progress")]))
"""


def test_a_problem_is_solved_without_the_servers_libraries_or_addresses():
    shaft = Shaft.drawn("secret")
    _, problem = find_draw("secret", SHAFT, lambda each: each.options == combinations_of(each.template)[0])
    given = skills()[SHAFT], recorded("1", 1, problem, problem.usual_parts), shaft.answers()
    run = subprocess.run([sys.executable, "-c", SCRIPT], input=pickle.dumps(given), capture_output=True, check=False)
    pages = run.stdout.decode()
    assert "Solved." in pages and "33&nbsp;%" in pages, run.stderr.decode()
    assert '="/' not in pages
