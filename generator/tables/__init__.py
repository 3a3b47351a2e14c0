"""Tables as people save them (text or workbooks), and tables that are safe for people to open."""

from generator.tables.reading import NoHeaderError, has_header, read_table, read_tables
from generator.tables.table import Row, Table
from generator.tables.writing import Cell, csv_bytes, workbook_bytes, xlsx_bytes

__all__ = [
    "Cell",
    "NoHeaderError",
    "Row",
    "Table",
    "csv_bytes",
    "has_header",
    "read_table",
    "read_tables",
    "workbook_bytes",
    "xlsx_bytes",
]
