import csv
import datetime
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from generator.tables import csv_bytes, read_table, xlsx_bytes
from generator.uploads import Upload
from problem_bank.errors import InputError
from support.classes import workbook

HEADERS = ["id", "name", "1a"]
ROWS = [["007", "Núñez, Zoë", "12,5"], ["008", 'Ada "Q" Quill', "-3.5"], ["009", "Bo; Reed", ""]]
FORMULAS = ["=1+1", "+A1", "-A1", "-1+2", "@SUM(A1)", " =1", "\t=1", '=HYPERLINK("x")']
QUICK = settings(derandomize=True, deadline=None, max_examples=120, database=None)


def read(path):
    return read_table(Upload.read(path), lambda cells: "id" in map(str.lower, cells))


def body(path):
    return [row.cells for row in read(path).rows]


@pytest.fixture
def saved(tmp_path):
    def saved(data):
        path = tmp_path / "table.csv"
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return path

    return saved


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize(
    ("encoding", "ending"),
    [
        ("utf-8", "\n"),
        ("utf-8", "\r"),
        ("utf-8-sig", "\r\n"),
        ("utf-16", "\r\n"),
        ("utf-16-le", "\n"),
        ("utf-16-be", "\n"),
        ("utf-32", "\n"),
        ("cp1252", "\r\n"),
        ("mac_roman", "\r"),
    ],
)
def test_every_separator_and_encoding_gives_the_same_table(tmp_path, separator, encoding, ending):
    path = tmp_path / "table.txt"
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=separator, lineterminator=ending).writerows([HEADERS, *ROWS])
    table = read(path)
    assert (table.headers, [row.cells for row in table.rows]) == (HEADERS, ROWS)
    assert bool(table.notes) == (encoding in ("cp1252", "mac_roman"))


def test_titles_blank_rows_and_repeated_headers_are_passed_over_with_a_note(saved):
    table = read(saved('Midterm, 2026\n\n ID ;Name\n\n1;"Ada\nQuill"\n;\nID;Name\n2\n'))
    assert table.headers == ["ID", "Name"]
    assert [(row.number, row.cells) for row in table.rows] == [(5, ["1", "Ada\nQuill"]), (9, ["2", ""])]
    assert ["line 8" in table.notes[0], "line 3" in table.notes[1]] == [True, True]
    assert table.where(table.rows[1], 1).endswith("table.csv, line 9, column 'Name'")


@pytest.mark.parametrize("text", ["sep=;\nid;1a\n1;2,5\n", 'id,1a\n1,"2,5",\n', 'id, 1a\n1, "2,5"'])
def test_the_habits_of_other_programs(saved, text):
    assert body(saved(text)) == [["1", "2,5"]]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("", "is empty"),
        ("a,b\n1,2\n", "no row near the top"),
        ("id,1a\n1,12,5\n", "line 2 has 3 cells"),
        ("id,1a,1b\n1,4,5\n2,12,5,\n", "line 3 has 4 cells"),
        ('id,name\n1,Ada\n2,"Bo\n3,Cy\n', "line 3: a quotation mark"),
        ("id\né\n".encode() + b"\xe9\n", "line 3: the text is damaged"),
        ("<html><table>", "web page"),
        (b"%PDF-1.7", "is a PDF"),
        (b"\xd0\xcf\x11\xe0", "is damaged"),
        (b"PK\x03\x04 cut short", "is damaged"),
        (bytes(range(9)) * 50, "binary data"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(saved, data, message):
    with pytest.raises(InputError, match=f"table.csv.*{message}"):
        read(saved(data))


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        read(tmp_path / "none.csv")
    with pytest.raises(InputError, match="is a folder"):
        read(tmp_path)


def test_the_limits_of_a_text_table(saved):
    path = saved("id\n" + "1\n" * 3_000_000)
    with pytest.raises(InputError, match="more than 3,000,000 lines"):
        read(path)
    with path.open("wb") as file:
        file.truncate(50 * 2**20 + 1)
    with pytest.raises(InputError, match="larger than 50 MB"):
        read(path)


def test_a_workbook_that_unpacks_too_far(tmp_path):
    path = workbook(tmp_path / "book.xlsx", Class=[["id"], [1]])
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", bytes(20 * 2**20))
    with pytest.raises(InputError, match=r"unpacks to 20 MB.*400 MB, and 200 times"):
        read(path)


def test_a_workbooks_cells_read_as_the_text_they_stand_for(tmp_path):
    row = [123, 20261234567, 0.1 + 0.2, datetime.datetime(2026, 5, 8), "=A3*2", 0.25]
    path = workbook(tmp_path / "book.xlsx", Notes=[["Read me"]], Class=[["Midterm"], ["id", *"abcde"], row])
    book = openpyxl.load_workbook(path)
    book["Class"]["A3"].number_format = "000000"
    book["Class"]["F3"].number_format = "0%"
    book.save(path)
    table = read(path)
    assert table.rows[0].cells == ["000123", "20261234567", "0.3", "2026-05-08", "=A3*2", "25%"]
    assert table.rows[0].numeric == {0, 1, 2, 5}
    assert table.where(table.rows[0], 2).endswith("book.xlsx, cell C3")


def test_a_second_sheet_of_students_is_reported(tmp_path):
    table = read(workbook(tmp_path / "book.xlsx", Monday=[["id"], [1]], Friday=[["id"], [2]]))
    assert table.sheet == "Monday"
    assert "'Friday'" in table.notes[0]


def test_a_csv_holds_no_formula_and_negative_numbers_stay_numbers(tmp_path):
    path = tmp_path / "out.csv"
    path.write_bytes(csv_bytes(["=id"], [[cell] for cell in [*FORMULAS, -12.5, "-3e-4", "-12,5"]]))
    with path.open(encoding="utf-8-sig", newline="") as file:
        written = [cell for (cell,) in csv.reader(file)]
    assert written == ["'=id", *(f"'{text}" for text in FORMULAS), "-12.5", "-3e-4", "-12,5"]


def test_a_workbook_holds_text_as_text_and_numbers_as_numbers(tmp_path):
    path = tmp_path / "out.xlsx"
    texts = [*FORMULAS, "007", "5/8", "-4.251", "#N/A", "<r>a & b</r>", "https://example.edu"]
    path.write_bytes(xlsx_bytes(["id", "score", "1a"], [[text, -12.5] for text in texts]))
    rows = list(openpyxl.load_workbook(path).active.iter_rows(min_row=2))
    assert [(row[0].value, row[0].data_type, row[0].number_format) for row in rows] == [(t, "s", "@") for t in texts]
    assert {(row[1].value, row[1].data_type, row[2].number_format) for row in rows} == {(-12.5, "n", "@")}


AWKWARD = st.sampled_from([*"=+-@'\",;|\t\r\n 1.é\x00\x1b\ufeff\x85", "_x000D_", "_x005F_", "```", "sep=", "李"])
CELLS = st.lists(AWKWARD, max_size=5).map("".join) | st.text(max_size=8)


@pytest.mark.parametrize("write", [csv_bytes, xlsx_bytes])
@QUICK
@given(pairs=st.lists(st.tuples(CELLS, CELLS), min_size=1, max_size=4))
def test_what_is_written_reads_back(tmp_path_factory, write, pairs):
    path = tmp_path_factory.getbasetemp() / "round-trip"
    rows = [[first, str(number), last] for number, (first, last) in enumerate(pairs)]
    path.write_bytes(write(["a", "id", "b"], rows))
    assert body(path) == rows


@QUICK
@given(data=st.binary(max_size=60) | CELLS.map(str.encode), start=st.sampled_from([b"", b"id,a\n", b"\xff\xfe"]))
def test_any_bytes_give_a_square_table_or_a_message(tmp_path_factory, data, start):
    path = tmp_path_factory.getbasetemp() / "anything"
    path.write_bytes(start + data)
    try:
        table = read(path)
    except InputError as error:
        assert str(path) in str(error)
    else:
        assert all(len(row.cells) == len(table.headers) for row in table.rows)


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *(("cp1250", name) for name in ("Łukasz Wałęsa", "Jiří Dvořák", "Kovács Győző", "Šárka Černá")),
        *(("cp1252", name) for name in ("Zoë Núñez-Öberg", "João Araújo", "François Lefèvre", "Søren Kjær", "12 µm²")),
        ("cp1251", "Иван Петров"),
        ("cp1253", "Γιώργος Παπάς"),
        ("cp1254", "Çağrı Şahin"),
        ("cp1256", "ليلى حداد"),
        ("gbk", "王小明 张伟 刘洋 陈静"),
        *(("gbk", name) for name in ("李明 刘洋", "陈静 李娜", "高超")),
        ("big5", "陳大文 林志玲"),
        ("cp932", "山田太郎 佐藤花子"),
        ("cp949", "김민수 이서연"),
    ],
)
def test_names_in_a_spreadsheets_own_code_page(saved, encoding, name):
    assert body(saved(f"id,name\r\n1,{name}\r\n2,Ada Quill\r\n".encode(encoding)))[0] == ["1", name]


def test_a_cell_merged_downwards_speaks_for_each_row_and_a_far_one_is_refused(tmp_path):
    path = workbook(tmp_path / "book.xlsx", Class=[["id", "section"], ["1", "A"], ["2"]])
    book = openpyxl.load_workbook(path)
    book.active.merge_cells("B2:B3")
    book.save(path)
    assert body(path) == [["1", "A"], ["2", "A"]]
    book.active["CA1000000"] = "stray"
    book.save(path)
    with pytest.raises(InputError, match="spans more than 20,000,000 cells"):
        read(path)
