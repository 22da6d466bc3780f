"""The page of `serve` and the HTML report, in headless Chromium."""

import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import BINARY, FIXTURES, onixreg
from playwright.sync_api import expect, sync_playwright


@pytest.fixture
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def site():
    onixreg("import", FIXTURES / "valid.xml")
    with subprocess.Popen([BINARY, "serve", "--listen", "127.0.0.1:0", "--registry", "registry.sqlite"], stderr=subprocess.PIPE, text=True) as server:
        yield next(word for word in server.stderr.readline().split() if word.startswith("http"))
        server.kill()


def test_upload_filter_translate_download_and_look_up(browser, site):
    page = browser.new_page(locale="en")
    complaints, requests = [], []
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", complaints.append)
    page.on("request", lambda request: requests.append(request.url))
    page.goto(site)
    titles = page.locator("article:visible h4")

    page.set_input_files("#file", FIXTURES / "example.xml")
    expect(page.locator(".verdict h2")).to_have_text("2 records need mending")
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
    expect(page.locator(".verdict h2")).to_have_text("Sin errores: ya puede enviarlo")
    expect(page.locator("#adjusted")).to_be_visible()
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
