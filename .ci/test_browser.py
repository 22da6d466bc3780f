"""The page of `serve` and the HTML report, in headless Chromium."""

import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest
from conftest import BINARY, FIXTURES, numbered_isbn, onixreg, sheet_of
from playwright.sync_api import expect, sync_playwright


@pytest.fixture
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def site(request):
    options = getattr(request, "param", [])
    onixreg("import", FIXTURES / "valid.xml")
    command = [BINARY, "serve", "--listen", "127.0.0.1:0", "--registry", "registry.sqlite", *options]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        yield next(word for word in server.stderr.readline().split() if word.startswith("http"))
        server.kill()


HEADINGS = ["ISBN", "Title", "Author", "Form", "Language", "Imprint", "Publisher", "Country", "Publication date"]


def book(number, **changes):
    cells = [numbered_isbn(number), f"Isla {number}", "Inés Quirós", "BC", "spa", "Izote", "Izote", "ES", "2024-09-18"]
    return list((dict(zip(HEADINGS, cells, strict=False)) | changes).values())


def write_sheets(name, *sheets):
    if name.endswith(".csv"):
        Path(name).write_text("".join(";".join(row) + "\n" for row in sheets[0]), "utf-8")
        return name
    workbook = openpyxl.Workbook(write_only=True)
    for rows in sheets:
        sheet = workbook.create_sheet()
        for row in rows:
            sheet.append(row)
    workbook.save(name)
    return name


@pytest.fixture
def page(browser, site):
    page = browser.new_page(locale="en")
    errors = []
    page.on("pageerror", errors.append)
    page.goto(site)
    yield page
    assert errors == []


def headline(page):
    return page.locator("#verdict h2")


def downloaded(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).first.click()
    return download.value.path().read_text("utf-8")


def test_upload_filter_translate_download_and_look_up(browser, site):
    page = browser.new_page(locale="en")
    complaints, requests = [], []
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", complaints.append)
    page.on("request", lambda request: requests.append(request.url))
    page.goto(site)
    titles = page.locator("article:visible h4")

    page.set_input_files("#file", FIXTURES / "example.xml")
    expect(page.locator(".verdict h2")).to_have_text("2 records need fixing")
    expect(titles).to_have_count(3)
    page.select_option("[name=cause]", "language-code")
    expect(titles).to_have_text(["Le volcan endormi"])
    page.select_option("[name=cause]", "all")
    page.select_option("[name=severity]", "warning")
    expect(titles).to_have_text(["Recetario del maíz"])

    page.get_by_role("link", name="Español").click()
    expect(page.locator(".verdict h2")).to_have_text("Hay que corregir 2 libros")
    with page.expect_download() as download:
        page.get_by_role("button", name="correcciones seguras").click()
    assert download.value.path().read_bytes() == (FIXTURES / "example.xml").read_bytes().replace(b"2026-01-20", b"20260120")
    with page.expect_download() as download:
        page.get_by_role("button", name="Archivo convertido").click()
    assert download.value.suggested_filename == "example-onix.xml"
    assert "4 accepted, 0 rejected" in onixreg("check", download.value.path(), "--strict")

    page.fill("#q", "volcan arevalo")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="978-99961-55-01-7").click()
    expect(page.locator("h1")).to_have_text("Crónica del volcán dormido")
    expect(page.locator(".facts")).to_contain_text("Rústica")
    assert complaints == [] and all(url.removeprefix("blob:").startswith(site) for url in requests)


def test_a_catalogue_is_adjusted_on_a_phone_and_converted(browser, site):
    Path("libros.csv").write_text(
        "ISBN;Título;Responsables;Formato;Idioma;Sello;Editorial;Fecha\n9789996140013;Isla;Inés Quirós;Rústica;Español;Izote;Izote;03/04/2021",
        "utf-8",
    )
    page = browser.new_page(locale="es", viewport={"width": 360, "height": 640})
    page.goto(site)
    page.set_input_files("#file", "libros.csv")
    expect(page.locator(".verdict h2")).to_be_in_viewport()
    assert "--" not in page.inner_text("main") and page.evaluate("document.documentElement.scrollWidth") <= 360
    page.get_by_label("Responsables").select_option("Autor")
    page.select_option("[name='default.Country']", "El Salvador")
    page.select_option("[name=date_order]", "dmy")
    expect(page.locator(".verdict h2")).to_have_text("Sin errores con sus ajustes")
    expect(page.locator(".verdict")).to_contain_text("archivo convertido")
    with page.expect_download() as download:
        page.get_by_role("button", name="ONIX").click()
    onixreg("import", download.value.path())
    assert all(value in onixreg("show", "9789996140013") for value in ("2021-04-03", "Inés Quirós", "El Salvador"))


def test_the_report_filters_without_javascript_and_fits_a_phone(browser):
    onixreg("check", FIXTURES / "example.xml", "-o", "report.html", statuses=(1,))
    page = browser.new_page(java_script_enabled=False, viewport={"width": 360, "height": 700})
    page.goto(Path("report.html").resolve().as_uri())
    page.select_option("[name=cause]", "isbn-check-digit")
    expect(page.locator("article:visible h4")).to_have_text(["Atlas de las lluvias"])
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_a_workbook_has_one_verdict_for_all_its_sheets(page):
    clean = [HEADINGS, book(1)]
    page.set_input_files("#file", write_sheets("faulty.xlsx", clean, [HEADINGS, book(2, Language="zzz")]))
    expect(headline(page)).to_have_text("1 of the 2 sheets or files needs fixing")
    report = downloaded(page, "Report")
    assert report.split("<h2>")[1].startswith("1 of the 2")
    assert all("you can send it" not in text and "send the file to" not in text for text in (report, page.inner_text("main")))

    page.set_input_files("#file", write_sheets("clean.xlsx", clean, [HEADINGS, book(2)]))
    expect(headline(page)).to_have_text("No errors: you can send it")
    page.set_input_files("#file", write_sheets("unread.xlsx", clean, [["Uno", "Dos"], book(2)[:2]]))
    expect(headline(page)).to_contain_text("A sheet was not read")


@pytest.mark.parametrize("name", ["unknown.csv", "unknown.xlsx"])
def test_a_sheet_whose_headings_are_all_unknown_is_mapped(page, name):
    ours = [*HEADINGS, "Role", "Editor", "Illustrator"]
    theirs = [f"Dato {letter}" for letter in "ABCDEFGHIJKL"]
    rows = [["Catálogo", "2024"], theirs, [*book(1), "Translator", "Ana Paz", "Luis Mena"]]
    page.set_input_files("#file", write_sheets(name, rows))
    expect(page.locator("#advice")).to_contain_text("what each column holds")
    for heading, column in zip(theirs, ours, strict=False):
        page.get_by_label(heading).select_option(label=column)
    expect(headline(page)).to_have_text("No errors with your adjustments")
    expect(page.locator("#findings")).to_contain_text("Luis Mena")
    converted = downloaded(page, "Converted")
    assert all(f"<ContributorRole>{role}<" in converted for role in ("B06", "B01", "A12"))


def test_adjustments_follow_the_verdict_keep_the_focus_and_stay_with_their_file(page):
    rows = [[*HEADINGS[:7], "Dato", HEADINGS[8]], book(1)]
    page.set_input_files("#file", write_sheets("first.csv", rows))
    expect(page.locator("#report")).to_be_focused()
    assert headline(page).bounding_box()["y"] < page.locator("details").bounding_box()["y"]
    choice = page.get_by_label("Dato")
    choice.focus()
    choice.select_option("Country")
    expect(page.locator("#rechecked")).to_contain_text("No errors with your adjustments")
    expect(choice).to_be_focused()
    expect(choice).to_be_in_viewport()
    report = downloaded(page, "Report")
    assert page.inner_text("#verdict .next") in report and "you can send it" not in report

    page.set_input_files("#file", "first.csv")
    expect(headline(page)).to_have_text("No errors with your adjustments")
    page.get_by_role("link", name="Español").click()
    expect(headline(page)).to_have_text("Sin errores con sus ajustes")
    expect(choice.locator(":checked")).to_contain_text("País")
    page.fill("[name='default.Imprint']", "Torogoz")
    page.set_input_files("#file", write_sheets("second.csv", [HEADINGS, book(2)]))
    expect(headline(page)).to_have_text("Sin errores: ya puede enviarlo")
    expect(choice).to_have_count(0)
    expect(page.locator("[name='default.Imprint']")).to_have_value("")


def test_the_converted_file_says_what_it_lacks_and_is_never_empty(page):
    faulty = [book(number, Language="zzz") for number in (2, 3)]
    page.set_input_files("#file", write_sheets("some.csv", [HEADINGS, book(1), *faulty]))
    expect(page.locator("#advice")).to_contain_text("leaves out the 2 rejected books")
    assert downloaded(page, "Converted").count("<Product>") == 1
    page.set_input_files("#file", write_sheets("none.csv", [HEADINGS, *faulty]))
    expect(page.locator("#verdict")).to_contain_text("0 accepted")
    expect(page.locator("#convert")).to_be_hidden()


@pytest.mark.parametrize(("site", "words"), [([], "agency assigns them"), (["--portal"], "portal assigns them")], indirect=["site"])
def test_a_list_without_isbns_is_told_who_assigns_them(page, words):
    for name, rows in ("blank.csv", [HEADINGS, book(1, ISBN="")]), ("absent.csv", [HEADINGS[1:], book(1)[1:]]):
        page.set_input_files("#file", write_sheets(name, rows))
        expect(page.locator("#verdict")).to_contain_text(name)
        expect(page.locator("#advice")).to_contain_text(words)


def test_the_catalogue_has_pages_and_marks_a_cancelled_book(page):
    Path("many.csv").write_text(sheet_of(50), "utf-8")
    onixreg("import", "many.csv", write_sheets("cancelled.csv", [[*HEADINGS, "Publishing status"], [*book(50), "Cancelled"]]))
    page.fill("#q", "978-84-00")
    page.keyboard.press("Enter")
    expect(page.locator(".pager")).to_contain_text("1 to 50 of 51")
    expect(page.locator("tbody .badge")).to_have_count(0)
    page.click("[rel=next]")
    expect(page.locator("#q")).to_have_value("978-84-00")
    expect(page.locator("tbody .badge")).to_have_text("publication cancelled")
    page.click("tbody a")
    expect(page.locator(".note")).to_contain_text("was not published")
