"""The JSON API: problems from the bank for anyone, and a course's assignments for whoever has one of its keys."""

from fastapi import FastAPI

from loadcase.web.api import assignments, problems, variants


def install(app: FastAPI) -> None:
    for part in (problems, assignments, variants):
        app.include_router(part.router)
