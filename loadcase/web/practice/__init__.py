"""Practice: endless problems with hints, for anyone, with no account."""

from fastapi import FastAPI

from loadcase.web.practice import api, browsing, drilling, worksheets


def install(app: FastAPI) -> None:
    app.state.worksheet_rate = worksheets.rate_limit()
    for module in (browsing, drilling, worksheets, api):
        app.include_router(module.router)
