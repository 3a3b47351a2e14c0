"""Bringing a database's tables up to date. The files in versions/ form one chain, and never change once released."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection

from problem_bank.errors import InputError


def migrate(connection: Connection, name: str) -> None:
    """Within the caller's transaction, so that an upgrade which is cut short leaves nothing half done."""
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
    known = [script.revision for script in ScriptDirectory.from_config(config).walk_revisions()]
    current = MigrationContext.configure(connection).get_current_revision()
    if current is not None and current not in known:
        raise InputError(
            f"The database {name} was written by a newer Loadcase, and is left as it is. "
            "Upgrade Loadcase, or restore a backup from before the upgrade."
        )
    if current != known[0]:
        command.upgrade(config, "head")
