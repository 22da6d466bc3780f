"""Every page in Chromium, at a desk's width and a phone's, in both languages. SCREENSHOTS names a folder to keep pictures in."""

import json
import os
import re
import sqlite3
from contextlib import chdir, closing
from dataclasses import dataclass, field
from pathlib import Path

import pytest
from conftest import FIXTURES, PASSWORD, PHONE, PROJECT, chromium, fill, free_port, onixreg, serving_portal
from playwright.sync_api import expect

AXE = PROJECT / "target/axe/node_modules/axe-core/axe.min.js"
DESK = {"width": 1100, "height": 700}
AUDIT = """async () => (await axe.run({resultTypes: ["violations"], preload: false})).violations
    .filter(it => ["serious", "critical"].includes(it.impact))
    .map(it => `${it.id} at ${it.nodes.slice(0, 3).map(node => node.target).join(", ")}`)"""
WORDS = """() => [document.title, document.body.innerText,
    ...[...document.querySelectorAll("[aria-label], option")].map(it => it.ariaLabel ?? it.text)].join("\\n")"""
HAS_EMPTY_NOTICE = """() => [...document.querySelectorAll(".success, .note, .problem, .summary")]
    .some(it => it.offsetHeight && !it.innerText.trim())"""
# Loading a document, and axe-core into it, takes longer than the checks. All pages have one style sheet, so one can take another's place.
SHOW_IN_PLACE = """async path => {
    const reply = await fetch(path), page = new DOMParser().parseFromString(await reply.text(), "text/html");
    [document.documentElement.lang, document.title, document.body] = [page.documentElement.lang, page.title, page.body];
    return reply.status;
}"""
MESSAGE_ID = re.compile(r"(?<![\w/-])(?:portal|web|field|audit|doubt|batches|account|mail|stats|action|status)-[a-z][\w-]*|\{ ?\$?[a-z][\w-]* ?\}")
COMMAND = re.compile(r"onixreg [a-z]+|`|(?<!\S)--[a-z][a-z-]+|\bterminal\b|command line|línea de (?:órdenes|comandos)")

ISBN, RETIRED, RESERVED, UNUSED = "9789996155017", "9789996155024", "9789996156007", "9789996155994"
BOOK = {"title": "Ceibas del norte", "author": "Begoña Arévalo", "form": "paperback", "language": "Spanish", "publication-date": "2024-02-29"}
IMPRINT = {"imprint": "Torogoz", "publisher": "Editorial Maquilishuat", "country": "SV"}
APPLICANT = {"name": "Ediciones Izote", "country": "El Salvador", "address": "Calle del Ejemplo 1, Santa Ana", "titles": "60"}
LINKS = {}


@dataclass
class Visit:
    """A page, or what comes of sending its form. A name in braces is one of LINKS."""

    path: str
    status: int = 200
    answers: dict = field(default_factory=dict)
    press: str | None = None
    shows: str = "h1"


def refused(path, answers=None, press="main form[method=post] button:not(.offscreen)", status=422):
    return Visit(path, status, answers or {}, press, ".summary")


def under(stem, ends):
    return [Visit(f"{stem}{end}") for end in ends.split()]


VISITS = {
    "visitor": [
        *under("/", "login forgot apply search?q=volcan search?q=nada"),
        *map(Visit, ["/", f"/isbn/{ISBN}", "{password}", "{received}", "{declined}"]),
        Visit("/", answers={"file": Path("faulty.csv")}, shows="#verdict h2"),
        Visit(f"/isbn/{UNUSED}", 404),
        Visit("/nowhere", 404),
        Visit("/password/spent", 404),
        refused("/login", {"login": "nadie", "password": "not the password"}, status=403),
        refused("/apply"),
        refused("{password}", {"new": PASSWORD, "again": "another"}),
    ],
    "editor": [
        Visit("/portal"),
        *under("/portal/", f"title prefix password books books/{ISBN} submissions"),
        *under("/portal/submissions/", "1 2 2/reopen 3 3/withdraw 4 5"),
        Visit("/portal/title", answers=BOOK, press="[value=check]", shows="dl.facts"),
        Visit("/portal/title", answers=BOOK | {"pages": "12O"}, press="[value=send]", shows=".held"),
        Visit("/portal/publishers", 403),
        refused("/portal/title", BOOK | {"publication-date": "2024-02-30"}),
        refused("/portal", {"file": Path("reused.csv")}),
        refused("/portal", {"file": Path("numberless.csv")}),
        Visit("/portal/files/gone", 404, shows=".summary"),
    ],
    "clerk": [
        *under("/portal", "? ?q=volcan ?q=nada"),
        *under("/portal/", "submissions applications review review/1 accounts import batches batches/1 stats audit audit/mail publishers prefixes"),
        *under("/portal/submissions/", "1 2 3 4 5"),
        *under("/portal/applications/", "1 2 3"),
        *under("/portal/publishers/", "new 1 3 3/reopen"),
        *under("/portal/publishers/1/", "books edit title allocate record assign account merge close"),
        *under("/portal/prefixes/978-99961-55/", "transfer withdraw"),
        *under("/portal/numbers/", f"{ISBN} {RETIRED} {RESERVED} {UNUSED} {RETIRED}/reinstate {RESERVED}/free"),
        *under(f"/portal/numbers/{ISBN}/", "amend retire transfer"),
        *under("/portal/accounts/editor/", "link email disable"),
        Visit("{approved}", shows=".success"),
        Visit("/portal/publishers/99", 404),
        Visit("/portal/publishers/1/merge", answers={"publisher": "Istmo", "reason": "One firm"}, press="main button", shows="[role=status]"),
        Visit("/portal/import", answers={"publisher": "1", "file": Path("faulty.csv")}, press="[value=check]"),
        refused("/portal/import", {"publisher": "Nadie", "file": Path("faulty.csv")}),
        refused("/portal/publishers/new"),
        refused("/portal/publishers/1/merge", {"publisher": "77", "reason": "One firm"}),
        refused("/portal/submissions/3", press="[value=return]"),
    ],
}


def post(page, path, fields):
    """Sends a form without drawing it, and gives the address that it led to."""
    token = re.search(r'name="csrf" value="(\w+)"', page.request.get("/login").text())[1]
    if "file" in fields:
        upload = {"name": fields["file"].name, "mimeType": "text/csv", "buffer": fields["file"].read_bytes()}
        reply = page.request.post(path, multipart={"csrf": token, **fields, "file": upload}, max_redirects=0)
    else:
        reply = page.request.post(path, form={"csrf": token, **fields}, max_redirects=0)
    assert reply.status == 303, reply.text()
    return reply.headers["location"]


def password_path(*account):
    return "/password/" + onixreg("account", "add", *account).split("/")[-1].strip()


def found_agency(port):
    # Nothing listens for the mail, so it stays in the log as waiting.
    Path("agency.toml").write_text(
        f'name = "Agencia del ISBN"\ngroups = ["978-99961"]\nurl = "http://127.0.0.1:{port}"\n'
        f'[mail]\nurl = "smtp://127.0.0.1:{free_port()}"\nfrom = "isbn@agencia.example"\n'
    )
    headings, row = (FIXTURES / "valid.csv").read_text("utf-8").splitlines(keepends=True)
    for name, rows in {
        "books": row + row.replace(ISBN, RETIRED).replace("Crónica del volcán dormido", "Mareas"),
        "doubtful": row.replace("Begoña Arévalo", "Luis Mejía"),
        "reattributed": row.replace("Begoña Arévalo", "Inés Quirós"),
        "reused": row.replace("Crónica del volcán dormido", "Recetas de la costa"),
        "numberless": row.replace(ISBN, "").replace("Crónica del volcán dormido", "Lagunas"),
        "faulty": row.replace(",SV,", ",XX,"),
    }.items():
        Path(f"{name}.csv").write_text(headings + rows, "utf-8")
    onixreg("publisher", "load", FIXTURES / "publishers.csv", "--profile", "agency.toml")
    onixreg("import", "books.csv")
    onixreg("import", "doubtful.csv", statuses=(0, 1))
    onixreg("retire", RETIRED, "--reason", "Never published")
    onixreg("assign", "--publisher", 2)
    onixreg("publisher", "close", 3, "--reason", "No longer trading")


def do_a_days_work(visitor, editor, clerk):
    post(editor, password_path("editor", "--publisher", 1), {"new": PASSWORD, "again": PASSWORD})
    post(clerk, password_path("marta", "--clerk"), {"new": PASSWORD, "again": PASSWORD})
    LINKS["password"] = password_path("pedidos@istmo.example", "--publisher", 2)

    for title in ["Ceibas del sur", "Añil y otros tintes de la costa del Pacífico", "Los manglares de Jiquilisco"]:
        post(editor, "/portal/title", BOOK | IMPRINT | {"title": title, "step": "send"})
    post(clerk, "/portal/submissions/1", {"decision": "approve"})
    post(clerk, "/portal/submissions/2", {"decision": "return", "reason": "El título no es el de la portada"})
    post(editor, "/portal/submissions", {"file": Path("reused.csv"), "appeal": "El primer título era provisional"})
    post(editor, "/portal/submissions", {"file": Path("reattributed.csv")})

    for link, name in {"granted": "Ediciones Izote", "declined": "Imprenta Lempa", "received": "Libros del Istmo, S.A."}.items():
        LINKS[link] = post(visitor, "/apply", APPLICANT | {"name": name, "email": f"{link}@izote.example", "eligible": "on"})
    terms = {"name": "Ediciones Izote", "login": "izote", "group": "978-99961", "titles": "60"}
    LINKS["approved"] = post(clerk, "/portal/applications/1", {"decision": "approve", **terms})
    post(clerk, "/portal/applications/2", {"decision": "return", "reason": "Una imprenta no es una editorial"})


@pytest.fixture(scope="module")
def agency(tmp_path_factory):
    """The agency's folder, and a tab for each of its users."""
    folder, port = tmp_path_factory.mktemp("agency"), free_port()
    with chdir(folder):
        found_agency(port)
        with serving_portal(port) as address, chromium() as browser:
            tabs = {user: browser.new_page(base_url=f"http://{address}", locale="en") for user in VISITS}
            do_a_days_work(**tabs)
            yield folder, tabs


@pytest.fixture
def tabs(agency, empty_folder, monkeypatch):
    folder, tabs = agency
    monkeypatch.chdir(folder)
    return tabs


def address_of(visit, lang):
    path = re.sub(r"&?lang=\w+", "", visit.path.format(**LINKS))
    return f"{path}{'&' if '?' in path else '?'}lang={lang}"


def arrive(page, visit, lang):
    reply = page.goto(address_of(visit, lang))
    for name, value in visit.answers.items():
        if name == "file":
            page.set_input_files("main [type=file]", value)
        else:
            page.fill(f"main [name={name}]", value)
    if visit.press:
        with page.expect_navigation() as sent:
            page.locator(visit.press).first.evaluate("button => { button.formNoValidate = true; button.click() }")
        reply = sent.value
    elif visit.answers:
        page.wait_for_selector(visit.shows)
    return reply


def audit(page):
    if not page.evaluate("'axe' in window"):
        page.evaluate("source => { (0, eval)(source) }", AXE.read_text("utf-8"))
    return page.evaluate(AUDIT)


def faults_of(page, visit, lang, picture):
    is_loaded = visit.answers or visit.press or visit.path == "/" or page.url == "about:blank"
    status = arrive(page, visit, lang).status if is_loaded else page.evaluate(SHOW_IN_PLACE, address_of(visit, lang))
    if status != visit.status:
        yield f"status {status}"
    if not page.evaluate("([shown, lang]) => document.querySelector(shown) && document.documentElement.lang == lang", [visit.shows, lang]):
        yield f"no {visit.shows} in {lang}"
    if page.evaluate(HAS_EMPTY_NOTICE):
        yield "a notice with nothing in it"
    words = page.evaluate(WORDS)
    yield from (f"message id {found}" for found in set(MESSAGE_ID.findall(words)))
    yield from (f"command {found}" for found in set(COMMAND.findall(words)))
    # The width that the last page left comes first, to save a change.
    for size in sorted([DESK, PHONE], key=lambda it: it != page.viewport_size):
        if size != page.viewport_size:
            page.set_viewport_size(size)
        if page.evaluate("document.documentElement.scrollWidth > document.documentElement.clientWidth"):
            yield f"scrolls sideways at {size['width']}"
        if folder := os.environ.get("SCREENSHOTS"):
            page.screenshot(full_page=True, path=Path(folder, f"{lang}-{size['width']}-{picture}.png"))
        yield from audit(page)


@pytest.mark.parametrize("lang", ["en", "es"])
@pytest.mark.parametrize("user", VISITS)
def test_every_page(tabs, user, lang):
    faults = [
        f"{visit.path}{' sent' if visit.answers or visit.press else ''}: {fault}"
        for number, visit in enumerate(VISITS[user])
        for fault in faults_of(tabs[user], visit, lang, f"{user}-{number:02}")
    ]
    assert not faults, "\n".join(faults)


def test_the_audit_can_fail(tabs):
    page = tabs["visitor"]
    page.goto("/login")
    page.evaluate("document.querySelector('label').remove()")
    assert "label at #login" in audit(page)


def prefixes_of(publisher):
    return json.loads(onixreg("publisher", "show", publisher, "--format", "json"))["prefixes"]


def test_a_double_click_and_a_reload_allocate_one_prefix(tabs):
    clerk, before = tabs["clerk"], len(prefixes_of(2))
    clerk.goto("/portal/publishers/2/allocate?lang=en")
    clerk.fill("[name=titles]", "10")
    button = clerk.locator("main button")
    button.scroll_into_view_if_needed()
    box = button.bounding_box()
    methods = []
    clerk.on("request", lambda request: methods.append(request.method))
    # The first post waits for the registry, so that the second click surely finds the form still there.
    with closing(sqlite3.connect("registry.sqlite")) as registry:
        registry.execute("BEGIN IMMEDIATE")
        clerk.mouse.dblclick(box["x"] + 10, box["y"] + 10, delay=100)
    expect(clerk.locator(".success")).to_contain_text("978-99961-")
    assert methods.count("POST") == 2
    notice = clerk.inner_text(".success")
    clerk.reload()
    assert clerk.inner_text(".success") == notice
    assert len(prefixes_of(2)) == before + 1


def test_a_reload_keeps_a_one_time_link(tabs):
    clerk = tabs["clerk"]
    clerk.goto("/portal/publishers/2/account?lang=en")
    clerk.fill("[name=login]", "istmo")
    clerk.keyboard.press("Enter")
    link = clerk.get_attribute("#password-link", "href")
    clerk.reload()
    assert clerk.get_attribute("#password-link", "href") == link
    assert tabs["visitor"].goto(link).status == 200


@pytest.mark.parametrize(
    ("user", "path", "answers", "result"),
    [
        ("editor", "/portal/title", BOOK, "dl.facts"),
        ("clerk", "/portal/publishers/new", {"name": "Editorial Torogoz"}, ".success"),
        ("visitor", "/apply", APPLICANT | {"email": "isbn@izote.example"}, ".summary"),
    ],
)
def test_enter_sends_the_form_in_its_language(tabs, user, path, answers, result):
    page = tabs[user]
    arrive(page, Visit(path), "es")
    for name, value in answers.items():
        page.fill(f"main [name={name}]", value)
    page.keyboard.press("Enter")
    expect(page.locator(result)).to_be_visible()
    expect(page.locator("html")).to_have_attribute("lang", "es")


@pytest.mark.parametrize(
    ("user", "path", "name"),
    [
        ("visitor", "/apply", "name"),
        ("editor", "/portal/title", "title"),
        ("clerk", "/portal/publishers/1/edit", "city"),
        ("clerk", "/portal/applications/3", "name"),
    ],
)
def test_the_language_button_keeps_a_half_filled_form(tabs, user, path, name):
    page, typed = tabs[user], "Añil & <b>sal"
    arrive(page, Visit(path), "en")
    fill(page, {name: typed}, "Español")
    expect(page.locator("html")).to_have_attribute("lang", "es")
    expect(page.locator(f"main [name={name}]")).to_have_value(typed)
    expect(page.locator(".summary")).to_have_count(0)


def test_the_back_button_returns_to_a_checked_form(tabs):
    page = tabs["editor"]
    arrive(page, Visit("/portal/title", answers=BOOK, press="[value=check]"), "en")
    with page.expect_navigation():
        fill(page, {"title": "Ceibas del este"}, "Check")
    page.go_back()
    expect(page.locator("dl.facts")).to_contain_text(BOOK["title"])
