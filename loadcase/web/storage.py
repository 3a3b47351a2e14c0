"""What a server keeps. Commands open it without the web framework."""

import secrets
from collections.abc import Callable
from functools import cached_property
from typing import Self

from sqlalchemy import select

from loadcase.record.database import Database, insert_into
from loadcase.record.tables.base import server_secrets
from loadcase.web.settings import Settings


class Storage:
    """The database that these settings name, and the secrets in it."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.database = Database(settings.database)

    @cached_property
    def secret(self) -> str:
        return self.kept("secret", lambda: secrets.token_urlsafe(32))

    def kept(self, name: str, make: Callable[[], str]) -> str:
        """A secret that is made once, by whichever process first needs it."""
        stored = select(server_secrets.c.value).where(server_secrets.c.name == name)
        with self.database.reading() as connection:
            if (value := connection.scalar(stored)) is not None:
                return str(value)
        made = make()
        with self.database.writing() as connection:
            connection.execute(
                insert_into(connection, server_secrets).values(name=name, value=made).on_conflict_do_nothing()
            )
            return str(connection.scalar(stored))

    def close(self) -> None:
        self.database.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
