"""Tables as people save them (CSV, TSV, XLSX), and tables that are safe for people to open."""

from generator.tables.reading import NoHeaderError, read_table
from generator.tables.table import Row, Table
from generator.tables.writing import Cell, write_csv, write_xlsx

__all__ = ["Cell", "NoHeaderError", "Row", "Table", "read_table", "write_csv", "write_xlsx"]
