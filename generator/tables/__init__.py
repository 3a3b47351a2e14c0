"""Tables as people save them (CSV, TSV, XLSX), and tables that are safe for people to open."""

from generator.tables.reading import NoHeaderError, has_header, read_table, read_tables
from generator.tables.table import Row, Table
from generator.tables.writing import Cell, write_csv, write_xlsx

__all__ = [
    "Cell",
    "NoHeaderError",
    "Row",
    "Table",
    "has_header",
    "read_table",
    "read_tables",
    "write_csv",
    "write_xlsx",
]
