"""The database: SQLite or PostgreSQL, behind the same few calls."""

from loadcase.web.storage.database import Database
from loadcase.web.storage.schema import Moment, metadata, now

__all__ = ["Database", "Moment", "metadata", "now"]
