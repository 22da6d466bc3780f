"""The template and the report for Excel, through LibreOffice and openpyxl."""

import datetime
import json
import subprocess
from pathlib import Path

import openpyxl
import pytest
from conftest import FIXTURES, onixreg


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods", "csv:Text - txt - csv (StarCalc):59,34,76"])
def test_the_template_is_filled_in_and_saved_in_each_format(kind):
    onixreg("template", "-o", "books.xlsx")
    book = openpyxl.load_workbook("books.xlsx")
    sheet = book.worksheets[0]
    assert len(sheet.data_validations.dataValidation) == 4 and sheet.column_dimensions["A"].number_format == "@"
    day = datetime.date(2021, 3, 4)
    sheet.append(["9789996140013", "Ñandú", None, "Quirós, Inés", None, "Hardback", 2, "Nahuatl", "Izote", "Izote", "Peru", day])
    book.save("books.xlsx")
    profile = f"-env:UserInstallation={Path('office').resolve().as_uri()}"
    subprocess.run(["soffice", profile, "--headless", "--convert-to", kind, "--outdir", "saved", "books.xlsx"], check=True, capture_output=True)
    (feed,) = json.loads(onixreg("check", "saved", "--strict", "--understood", "--format", "json"))["feeds"]
    read = feed["records"][0]["understood"]
    assert [read[key] for key in ("title", "form", "edition_number", "country", "published")] == ["Ñandú", "BB", 2, "PE", "2021-03-04"]


def test_the_report_for_excel_has_no_formula():
    Path("books.csv").write_text((FIXTURES / "valid.csv").read_text("utf-8").replace("Crónica", "=1+1").replace("SV", "Narnia"), "utf-8")
    onixreg("check", "books.csv", "-o", "report.xlsx", statuses=(1,))
    findings, understood = openpyxl.load_workbook("report.xlsx").worksheets
    assert (findings["B2"].value, findings["C2"].value, findings["G2"].value) == (2, "H · Country", "Narnia")
    assert (understood["E2"].value, understood["E2"].data_type) == ("=1+1 del volcán dormido", "s")
