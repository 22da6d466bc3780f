"""Compares our readers with openpyxl and xlrd, cell by cell, on workbooks that three libraries and LibreOffice wrote."""
import datetime
import json
import subprocess
from pathlib import Path

import openpyxl
import pytest
import xlrd
import xlsxwriter
import xlwt
from conftest import numbered_isbn, onixreg

HEADINGS = ["ISBN", "Title", "Subtitle", "Series", "Volume", "Publication date"]
TEXTS = ["Isla", "Ñandú & «sal» <cal>", "川と木", "Sol \U0001F600", "مدينة الملح", "a_x", "'Ceiba'", '7" de lluvia', "río " * 3000 + "fin",
         "100%", "11:11", "007", 1984, 2666, 3.5, 123456789012]
ROWS = [HEADINGS, *([numbered_isbn(at), TEXTS[at % 16], TEXTS[at // 16], TEXTS[at * 7 % 16], at + 1,
                     datetime.date(1971, 2, 28) + datetime.timedelta(days=73 * at)] for at in range(256))]


def by_openpyxl():
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append(row)
    book.save("books.xlsx")
    return Path("books.xlsx")


def by_xlsxwriter():
    with xlsxwriter.Workbook("books.xlsx", {"default_date_format": "dd/mm/yyyy", "date_1904": True, "constant_memory": True}) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate(ROWS):
            sheet.write_row(at, 0, row)
    return Path("books.xlsx")


def by_xlwt():
    book = xlwt.Workbook()
    sheet, dated, plain = book.add_sheet("Books"), xlwt.easyxf(num_format_str="DD/MM/YYYY"), xlwt.easyxf()
    for at, row in enumerate(ROWS):
        for column, value in enumerate(row):
            sheet.write(at, column, value, dated if isinstance(value, datetime.date) else plain)
    book.save("books.xls")
    return Path("books.xls")


def saved_by_libreoffice(path, kind):
    profile = f"-env:UserInstallation={Path('office').resolve().as_uri()}"
    subprocess.run(["soffice", profile, "--headless", "--convert-to", kind, "--outdir", kind, path], check=True, capture_output=True)
    return Path(kind) / f"books.{kind}"


def as_text(value):
    if isinstance(value, datetime.datetime):
        return value.date().isoformat()
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def as_others_read(path):
    if path.suffix == ".ods":
        path = saved_by_libreoffice(path, "xlsx")
    if path.suffix == ".xlsx":
        return [list(map(as_text, row)) for row in openpyxl.load_workbook(path).active.iter_rows(min_row=2, values_only=True)]
    book = xlrd.open_workbook(path)
    rows = list(book.sheet_by_index(0).get_rows())[1:]
    return [[as_text(xlrd.xldate_as_datetime(it.value, book.datemode) if it.ctype == xlrd.XL_CELL_DATE else it.value) for it in row] for row in rows]


def as_we_read(path):
    (feed,) = json.loads(onixreg("check", path, "--understood", "--format", "json", statuses=(1,)))["feeds"]
    books = [(record["isbn"], record["understood"]) for record in feed["records"]]
    return [[isbn, it["title"], it["subtitle"], it["series"][0]["title"], it["part_number"], it["published"]] for isbn, it in books]


@pytest.mark.parametrize(("write", "saved_as"), [(by_openpyxl, None), (by_xlsxwriter, None), (by_xlwt, None),
                                                 (by_openpyxl, "xlsx"), (by_openpyxl, "xls"), (by_openpyxl, "ods")])
def test_each_cell_is_what_another_reader_makes_of_it(write, saved_as):
    path = saved_by_libreoffice(write(), saved_as) if saved_as else write()
    theirs = as_others_read(path)
    assert len(theirs) == 256 and as_we_read(path) == theirs
