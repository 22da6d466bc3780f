"""Mail, against aiosmtpd on loopback."""

import asyncio
import email
import email.policy
import http.cookiejar
import json
import re
import shutil
import socket
import ssl
import subprocess
import time
import urllib.parse
import urllib.request
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult
from conftest import BINARY, FIXTURES, onixreg

LOGIN, SECRET = "agency", "a secret of the mail server"
PASSWORD = "volcán dormido al alba"
PROFILE = ("--profile", "agency.toml")

# Without STARTTLS, aiosmtpd does not see that the connection of smtps is encrypted.
pytestmark = pytest.mark.filterwarnings("ignore:Requiring AUTH while not requiring TLS")


class Mailbox:
    def __init__(self):
        self.letters = []
        self.refusals = {}
        self.hangs = False

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address not in self.refusals:
            envelope.rcpt_tos.append(address)
        return self.refusals.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):
        if self.hangs:
            await asyncio.sleep(60)
        self.letters.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        return "250 OK"

    def wait_for(self, count):
        deadline = time.monotonic() + 30
        while len(self.letters) < count and time.monotonic() < deadline:
            time.sleep(0.05)
        return self.letters[count - 1]


def check_login(server, session, envelope, mechanism, given):
    return AuthResult(success=(given.login, given.password) == (LOGIN.encode(), SECRET.encode()), handled=False)


def write_profile(url, extra='ca-file = "server.pem"\npassword-file = "password"'):
    Path("password").write_text(SECRET + "\n")
    agency = 'url = "https://isbn.example"\ngroups = ["978-99961"]\nlanguage = "en"'
    Path("agency.toml").write_text(f'{agency}\n[mail]\nurl = "{url}"\nfrom = "ISBN <isbn@agency.example>"\n{extra}\n')


@pytest.fixture
def start_server(monkeypatch):
    """Gives a function that starts a server, and writes a profile that names it."""
    monkeypatch.delenv("ONIXREG_MAIL_PASSWORD", raising=False)
    certificate = (
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=mail -keyout server.key -out server.pem"
        " -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE"
    )
    subprocess.run(certificate.split(), check=True, capture_output=True)
    tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    tls.load_cert_chain("server.pem", "server.key")
    kinds = {
        "starttls": {"tls_context": tls, "require_starttls": True, "auth_required": True},
        "smtps": {"ssl_context": tls, "auth_require_tls": False, "auth_required": True},
        "plain": {"auth_require_tls": False},
    }

    def start(kind="starttls"):
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        mailbox = Mailbox()
        server = Controller(mailbox, "127.0.0.1", port, server_hostname="mail.example", authenticator=check_login, **kinds[kind])
        server.start()
        running.callback(server.stop)
        mailbox.url = f"smtps://{LOGIN}@127.0.0.1:{port}" if kind == "smtps" else f"smtp://{LOGIN}@127.0.0.1:{port}?tls=required"
        write_profile(mailbox.url)
        return mailbox

    with ExitStack() as running:
        yield start


def queue_letters(*addresses):
    """One to each address, which tells of an undo."""
    for number, address in enumerate(addresses, 1):
        name, prefix = f"Editorial {number}", f"978-99961-{54 + number}"
        onixreg("publisher", "add", name, "--email", address)
        onixreg("prefix", "add", prefix, "--publisher", number)
        row = f"Crónica del volcán dormido,Ana Paz,spa,{name},{name},SV,2026-01-15,BC"
        Path("book.csv").write_text(f"Title,Author,Language,Imprint,Publisher,Country,Date,Form\n{row}\n", "utf-8")
        onixreg("import", "book.csv", "--publisher", number, "--assign")
        onixreg("undo", number, "--reason", "número equivocado\r\nBcc: stranger@else.example", *PROFILE)


def outbox(key="status"):
    return [letter[key] for letter in json.loads(onixreg("mail", "list", "--format", "json"))]


def send(status):
    onixreg("mail", "send", *PROFILE, statuses=(status,))


@contextmanager
def portal():
    """Gives a function that fills in the form of a page, as a browser would."""
    command = [BINARY, "serve", "--portal", "--listen", "127.0.0.1:0", *PROFILE]
    # The cookie is for https, which a proxy would provide.
    cookies = http.cookiejar.CookieJar(http.cookiejar.DefaultCookiePolicy(secure_protocols=("http",)))
    browser = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor(cookies))

    def submit(path, **fields):
        csrf = re.search('name="csrf" value="([^"]+)', browser.open(site + path).read().decode())[1]
        return browser.open(site + path, urllib.parse.urlencode({"csrf": csrf, **fields}).encode())

    with open("portal.log", "w") as log, subprocess.Popen(command, stderr=log) as server:
        try:
            while not (greeting := re.search(r"http://127\.0\.0\.1:\d+(?=/)", Path("portal.log").read_text())):
                assert server.poll() is None
                time.sleep(0.05)
            site = greeting[0]
            yield submit
        finally:
            server.kill()


@pytest.mark.parametrize("kind", ["starttls", "smtps"])
def test_a_test_letter_arrives_over_tls_with_a_login(start_server, kind):
    mailbox = start_server(kind)
    onixreg("mail", "test", "clerk@agency.example", *PROFILE)
    (letter,) = mailbox.letters
    assert (letter["To"], letter["From"], letter.get_content_type()) == ("clerk@agency.example", "ISBN <isbn@agency.example>", "text/plain")


def test_nothing_is_sent_without_tls_or_to_an_unknown_certificate(start_server):
    plain = start_server("plain")
    queue_letters("ana@publisher.example")
    send(1)
    unknown = start_server()
    write_profile(unknown.url, 'password-file = "password"')
    send(1)
    assert (plain.letters, unknown.letters, outbox()) == ([], [], ["waiting"])


def test_a_wrong_password_loses_no_letter(start_server, monkeypatch):
    mailbox = start_server()
    queue_letters("ana@publisher.example")
    Path("password").write_text("a former secret")
    send(1)
    assert outbox() == ["waiting"] and "535" in outbox("error")[0]
    monkeypatch.setenv("ONIXREG_MAIL_PASSWORD", SECRET)
    send(0)
    (letter,) = mailbox.letters
    assert "número equivocado" in letter.get_content() and "stranger" not in str(letter.items())


def test_a_temporary_refusal_is_tried_again_and_a_permanent_one_is_not(start_server):
    mailbox = start_server()
    mailbox.refusals = {"full@publisher.example": "452 4.2.2 Mailbox full", "gone@publisher.example": "550 5.1.1 No such user"}
    queue_letters(*mailbox.refusals, "ana@publisher.example")
    send(1)
    assert outbox() == ["waiting", "failed", "sent"]
    mailbox.refusals = {}
    send(0)
    assert outbox() == ["sent", "failed", "sent"]
    assert [letter["To"] for letter in mailbox.letters] == ["ana@publisher.example", "full@publisher.example"]


def test_a_server_that_hangs_is_given_up_and_delays_no_decision(start_server):
    mailbox = start_server()
    queue_letters("ana@publisher.example")
    with socket.create_server(("127.0.0.1", 0)) as silent:
        write_profile(f"smtp://127.0.0.1:{silent.getsockname()[1]}", "timeout = 100")
        silent.settimeout(30)
        with subprocess.Popen([BINARY, "mail", "send", *PROFILE]) as sender, silent.accept()[0]:
            onixreg("publisher", "add", "Istmo", *PROFILE)
            assert sender.poll() is None
            sender.kill()
    mailbox.hangs = True
    write_profile(mailbox.url, 'ca-file = "server.pem"\npassword-file = "password"\ntimeout = 1')
    send(1)
    assert outbox() == ["waiting"] and "timeout" in outbox("error")[0]
    mailbox.hangs = False
    write_profile(mailbox.url)
    send(0)
    assert len(mailbox.letters) == 1


def test_each_publisher_hears_of_its_file_in_its_own_language(start_server):
    mailbox = start_server()
    for number, language in enumerate(["en", "es"], 1):
        onixreg("publisher", "add", f"Editorial {number}", "--email", f"{language}@publisher.example", "--language", language)
        Path(f"in/{number}").mkdir(parents=True)
        shutil.copy(FIXTURES / "valid.xml", f"in/{number}/año.xml")
    onixreg("inbox", "in", "--settle", 0, *PROFILE, statuses=(1,))
    english, spanish = mailbox.letters
    assert english["Subject"] == outbox("subject")[0] != spanish["Subject"]
    assert next(Path("in/2/reports").glob("*.html")).name in spanish.get_content()


def test_an_applicant_gets_a_prefix_and_a_link_that_is_kept_nowhere(start_server):
    mailbox = start_server()
    onixreg("publisher", "add", "Istmo")
    clerks_link = json.loads(onixreg("account", "add", "luis", "--clerk", "--format", "json"))["link"]
    with portal() as submit:
        submit("/apply", name="Izote", country="SV", address="Calle 1", email="ana@izote.example", titles=9, eligible="on")
        # Anyone can fill in the form with a stranger's address.
        assert "Izote" not in mailbox.wait_for(1).get_content()
        submit(clerks_link, new=PASSWORD, again=PASSWORD)
        submit("/portal/applications/1", decision="approve", name="Izote", login="izote", group="978-99961", titles=9)
        decision = mailbox.wait_for(2)
        assert decision["To"] == "ana@izote.example" and "978-99961-" in decision.get_content()
        link = re.search(r"https://isbn\.example(\S+)", decision.get_content())[1]
        secret = max(re.findall(r"[\w-]+", link), key=len).encode()
        assert not any(secret in file.read_bytes() for file in Path().iterdir())
        submit(link, new=PASSWORD, again=PASSWORD)
        assert "/portal" in submit("/login", login="izote", password=PASSWORD).url
