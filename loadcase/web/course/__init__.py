"""Graded work: what students answer, and what instructors set and see. docs/online-reference.md describes it."""

from fastapi import FastAPI


def install(app: FastAPI) -> None:
    from loadcase.web.course import routes

    routes.install(app)
