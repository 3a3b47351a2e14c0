"""Text tables: find the encoding, and split the lines at each likely separator."""

import csv
import io
import re
from collections.abc import Iterator
from functools import partial

from generator.tables.escaping import unguard_formula
from generator.tables.table import Grid, Row
from problem_bank.errors import InputError

SAVE_AS = "Open it in a spreadsheet and save it as .xlsx or as CSV UTF-8."

MAX_LINES = 3_000_000

_SEPARATORS = ",;\t|"
# What spreadsheets save text as. Rarer code pages would only be mistaken for these.
_ENCODINGS = (
    *("ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"),
    *("gb18030", "big5hkscs", "cp932", "cp949"),
    *("cp874", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"),
)
# A few accented names fit several code pages about equally well.
_FAVOUR_FOR_WESTERN = 1.5
# A few short names fit these two code pages alike. The commonest family names tell which it is.
_FAMILY_NAMES = {
    "gb18030": "王李张刘陈杨黄赵吴周徐孙马朱胡郭何林罗高郑梁谢宋唐许韩邓冯曹彭曾肖田董潘袁蔡蒋余于杜叶程魏苏吕丁任卢"
    "姚沈钟姜崔谭陆范汪廖石金韦贾夏付方邹熊白孟秦邱侯江尹薛闫段雷龙黎史陶贺毛郝顾龚邵万覃武钱戴严欧莫孔向常",
    "cp949": "김이박최정강조윤장임한오서신권황안송류전홍고문양손배백허유남심"
    "노하곽성차주우구민진지엄채원천방공현함변염여추",
}
_TOO_SHORT_TO_TELL = 2000
_DECLARED_SEPARATOR = re.compile(r'"?sep=([^\r\n"])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table|meta|head)\b", re.IGNORECASE)
_UTF8_FIRST = re.compile(rb"[\0-\x7f]*+[\xc3-\xc5][\x80-\xbf][\0-\x7f]")
_CODE_FENCE = re.compile(r"```\w*\s*")


def text_grids(file: str, data: bytes, notes: list[str]) -> list[Grid]:
    """The text split at each separator that it could be using, the likeliest first."""
    text = _decode(file, data, notes)
    if _MARKUP.match(text):
        raise InputError(f"{file} is a web page or XML, not a table. {SAVE_AS}")
    if text.count("\n") + text.count("\r") - text.count("\r\n") > MAX_LINES:
        raise InputError(f"{file} has more than {MAX_LINES:,} lines, the limit for a table. Split it into parts.")
    separators = [separator for separator in _SEPARATORS if separator == "," or separator in text]
    if declared := _DECLARED_SEPARATOR.match(text):
        text, separators = text[declared.end() :], [declared[1]]
    # A cell can hold a whole question with its figure; the file's own limit bounds it.
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    lines = list(io.StringIO(text, newline=""))
    return [Grid(partial(_rows, file, lines, separator), separator=separator) for separator in separators]


def _decode(file: str, data: bytes, notes: list[str]) -> str:
    import chardet

    # Excel's "CSV (Macintosh)" is known by its line ends.
    western = "mac-roman" if data.count(b"\r") > 2 * data.count(b"\n") else "cp1252"
    guesses = chardet.detect_all(
        data,
        ignore_threshold=True,
        max_bytes=len(data) + 1,
        include_encodings=(*_ENCODINGS, western),
        no_match_encoding=western,
        compat_names=False,
    )
    best = max(
        guesses, key=lambda guess: guess["confidence"] * (_FAVOUR_FOR_WESTERN if guess["encoding"] == western else 1)
    )
    if not (encoding := best["encoding"]):
        raise InputError(f"{file} is not a table: it holds binary data. Give a CSV or .xlsx file.")
    if encoding.startswith(("cp125", "cp874", "mac")) and _UTF8_FIRST.match(data):
        encoding = "utf-8"  # Rows from elsewhere were added to it, and decoding finds the first.
    if encoding in _FAMILY_NAMES and len(data) < _TOO_SHORT_TO_TELL:
        encoding = max((encoding, *_FAMILY_NAMES), key=partial(_family_names_in, data))
    if not encoding.startswith("utf") and not data.isascii():
        notes.append(f"{file} is not UTF-8 and was read as {encoding}. If letters look wrong, save it as CSV UTF-8.")
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"{file}, line {line}: the text is damaged or mixes encodings. {SAVE_AS}") from None


def _family_names_in(data: bytes, encoding: str) -> int:
    return len(re.findall(rf"(?<!\w)[{_FAMILY_NAMES[encoding]}]\w", data.decode(encoding, errors="replace")))


def _rows(file: str, lines: list[str], separator: str) -> Iterator[Row]:
    # Strict, because a lenient reader lets one stray quotation mark swallow the rows after it.
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    while (number := reader.line_num + 1) <= len(lines):
        line = lines[number - 1]
        try:
            cells = next(reader)
        except csv.Error:
            if reader.line_num > number or line.count('"') % 2:
                raise InputError(
                    f'{file}, line {number}: a quotation mark (") opens a cell and is not closed. Close or remove it.'
                ) from None
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        if "".join(cells).strip() and not _CODE_FENCE.fullmatch(line):
            yield Row(number, [unguard_formula(cell) for cell in cells])
