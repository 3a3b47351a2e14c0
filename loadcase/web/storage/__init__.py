"""The database: SQLite or PostgreSQL, behind the same few calls."""

from loadcase.web.storage.database import Database, insert_into
from loadcase.web.storage.schema import Moment, metadata, now

__all__ = ["Database", "Moment", "insert_into", "metadata", "now"]
