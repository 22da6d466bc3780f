"""The portal as an agency runs it: behind nginx with TLS, in Chromium without scripts, and against its OpenAPI document."""

import os
import shutil
import socket
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import BINARY, FIXTURES, PASSWORD, PHONE, PROJECT, chromium, fill, free_port, onixreg, serving_portal, sheet_of, wait_for
from playwright.sync_api import expect


@pytest.fixture
def portal():
    Path("agency.toml").write_text('name = "Agencia del ISBN"\ngroups = ["978-99961"]\n')
    onixreg("publisher", "add", "Editorial Maquilishuat", "--country", "SV")
    onixreg("prefix", "add", "978-99961-55", "--publisher", 1)
    with serving_portal(free_port()) as address:
        yield address


@pytest.fixture
def proxy(portal):
    port, here = free_port(), Path.cwd()
    certificate = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout privkey.pem -out fullchain.pem"
    subprocess.run(certificate.split(), check=True, capture_output=True)
    site = (PROJECT / "packaging/nginx.conf").read_text("utf-8")
    for printed, ours in {
        "listen 443": f"listen 127.0.0.1:{port}",
        "listen 80;": f"listen unix:{here}/http;",
        "127.0.0.1:8080": portal,
        "/etc/letsencrypt/live/isbn.example": here,
        "/var/log/nginx": here,
    }.items():
        site = site.replace(printed, str(ours))
    spools = "".join(f"{kind}_temp_path {here}/{kind};" for kind in ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"])
    Path("nginx.conf").write_text(
        f"daemon off; master_process off; pid {here}/pid; error_log {here}/error.log; events {{}}"
        f" http {{ access_log {here}/access.log; {spools} {site} }}"
    )
    with subprocess.Popen([shutil.which("nginx") or "/usr/sbin/nginx", "-c", here / "nginx.conf", "-e", here / "error.log"]) as nginx:
        wait_for(port)
        yield f"https://127.0.0.1:{port}"
        nginx.terminate()


def look(page, name):
    """No page may scroll sideways. SCREENSHOTS names a folder to keep pictures in."""
    picture = page.screenshot(full_page=True, path=Path(os.environ.get("SCREENSHOTS", ".")) / f"{name}.png")
    assert int.from_bytes(picture[16:20], "big") == page.viewport_size["width"], name


def follow(page, link):
    page.get_by_role("link", name=link, exact=True).first.click()


def download(page, link):
    with page.expect_download() as started:
        follow(page, link)
    return Path(started.value.path())


def test_from_application_to_barcode(proxy):
    with chromium() as browser:
        common = {"ignore_https_errors": True, "java_script_enabled": False, "base_url": proxy}
        editor = browser.new_page(locale="es", viewport=PHONE, **common)
        clerk = browser.new_page(locale="en", viewport={"width": 1000, "height": 600}, **common)

        editor.goto("/apply")
        editor.check("[name=eligible]")
        look(editor, "apply")
        fill(
            editor,
            {"name": "Ediciones <b>Izote", "country": "El Salvador", "address": "Calle 1", "email": "isbn@izote.example", "titles": "60"},
            "Enviar la solicitud",
        )
        expect(editor.locator("h1")).to_have_text("Solicitud 1")

        clerks_link = onixreg("account", "add", "marta", "--clerk").split()[-1]
        clerk.goto(clerks_link)
        clerk.fill("[name=new]", PASSWORD)
        clerk.fill("[name=again]", PASSWORD)
        clerk.keyboard.press("Enter")
        follow(clerk, "Application 1")
        look(clerk, "application")
        fill(clerk, {"name": "Ediciones Izote"}, "Approve")
        editor.goto(clerk.locator("#password-link").get_attribute("href"))
        look(clerk, "granted")
        look(editor, "password")
        fill(editor, {"new": PASSWORD, "again": PASSWORD}, "Guardar y continuar")
        editor.get_by_role("button", name="Salir").click()
        look(editor, "login")
        fill(editor, {"login": "isbn@izote.example", "password": PASSWORD}, "Entrar")

        follow(editor, "Rellenar el formulario")
        [cookie] = editor.context.cookies()
        assert (cookie["name"], cookie["secure"], cookie["httpOnly"], cookie["sameSite"]) == ("__Host-onixreg", True, True, "Lax")
        book = {"title": "Ceibas del norte", "author": "Begoña Arévalo", "form": "rústica", "language": "español", "publication-date": "2024-02-30"}
        fill(editor, book, "Enviar a la agencia")
        expect(editor.locator("#publication-date-notes .problem")).to_contain_text("2024-02-30")
        look(editor, "title")
        fill(editor, {"publication-date": "2024-02-29"}, "Enviar a la agencia")
        expect(editor.locator("h1")).to_have_text("Envío 1")
        look(editor, "pending")

        clerk.goto("/portal")
        look(clerk, "queue")
        follow(clerk, "Submission 1")
        fill(clerk, {}, "Approve")
        expect(clerk.locator(".badge.approved")).to_be_visible()
        editor.reload()
        look(editor, "approved")
        subprocess.run(
            ["rsvg-convert", "--zoom=4", "--background-color=white", "-o", "barcode.png", download(editor, "Código de barras")], check=True
        )
        isbn = subprocess.run(["zbarimg", "--quiet", "--raw", "barcode.png"], capture_output=True, text=True).stdout.strip()
        assert "Ceibas del norte" in onixreg("show", isbn)
        assert "Ceibas del norte" in download(editor, "Comprobante").read_text("utf-8")

        follow(editor, "Libros")
        look(editor, "books")
        follow(editor, "Corregir")
        fill(editor, {"title": "Ceibas del Norte", "author": "Begoña Arévalo; Luis Mejía"}, "Enviar a la agencia")
        expect(editor.locator("h1")).to_have_text("Envío 2")
        clerk.goto("/portal/submissions/2")
        expect(clerk.locator("table.changes").last).to_contain_text("Luis Mejía")
        look(clerk, "portal")
        fill(clerk, {}, "Approve")
        expect(clerk.locator(".badge.approved")).to_be_visible()
        follow(clerk, "Accounts")
        look(clerk, "accounts")
        clerk.goto("/portal/batches")
        look(clerk, "batches")
        clerk.goto("/portal/batches/2")
        clerk.fill("[name=reason]", "Sent by mistake")
        look(clerk, "undo")
        with clerk.expect_navigation():
            clerk.keyboard.press("Enter")
        assert "Mejía" not in onixreg("show", isbn)

        editor.goto("/portal")
        look(editor, "home")
        editor.set_input_files("#upload", FIXTURES / "valid.csv")
        fill(editor, {}, "Enviar a la agencia")
        expect(editor.locator("main")).to_contain_text("prefix-foreign")
        look(editor, "refused")
    assert clerks_link.split("/")[-1] not in Path("access.log").read_text() + Path("server.log").read_text()


@pytest.mark.parametrize("portal", ["unix:/nonexistent/portal"])
def test_nginx_logs_no_secret_address_even_while_the_portal_is_down(proxy):
    def ask(*request):
        return subprocess.check_output(["curl", "-sk", "--noproxy", "*", "-o", os.devnull, "-w", "%{http_code}", *request], text=True)

    for path in ["/password/s3cret", "/apply/1/s3cret", "/search"]:
        assert ask(proxy + path) == "502"
        assert ask(proxy + path, "-H", "Content-Length: 999999999") == "413"
        assert ask(proxy + path, "-H", "Cookie: " + "x" * 9000) == "400"
        assert ask(f"http://isbn.example{path}", "--unix-socket", "http") == "301"
    for log in ["access.log", "error.log"]:
        assert "/search" in Path(log).read_text() and "s3cret" not in Path(log).read_text()


@pytest.mark.parametrize("whose", [["--clerk"], ["--publisher", 1]])
def test_the_api_is_as_its_document_says(portal, whose):
    onixreg("account", "add", "sender", "--publisher", 1)
    onixreg("account", "add", "tester", *whose)
    sender, tester = (f"Authorization: Bearer {onixreg('token', 'issue', login).strip()}" for login in ["sender", "tester"])
    for _ in range(3):
        subprocess.run(
            ["curl", "-sSf", "--noproxy", "*", "-H", sender, "--data-binary", f"@{FIXTURES}/valid.xml", f"http://{portal}/api/submissions"],
            check=True,
            capture_output=True,
        )
    # A body of the right type may still be no feed, so a refusal of generated data is no fault.
    options = ["--seed=1", "--max-examples=30", "--checks=all", "--exclude-checks=positive_data_acceptance", "-H", tester]
    done = subprocess.run(
        [Path(sys.executable).with_name("schemathesis"), "run", f"http://{portal}/api/openapi.json", *options], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout


def test_a_client_that_never_reads_its_response_is_cut_off():
    port = free_port()
    faulty = sheet_of(15_000).replace(",SV,", ",XX,").replace(",spa,", ",xxx,").encode()
    with subprocess.Popen([BINARY, "serve", "--listen", f"127.0.0.1:{port}"], stderr=subprocess.PIPE) as server, socket.socket() as client:
        wait_for(port)
        client.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
        client.connect(("127.0.0.1", port))
        client.sendall(b"POST /api/check HTTP/1.1\r\nHost: x\r\nContent-Length: %d\r\n\r\n%b" % (len(faulty), faulty))
        assert client.recv(12) == b"HTTP/1.1 200"
        # It stops only when it has no connection left.
        server.terminate()
        assert server.wait(timeout=120) == 0
