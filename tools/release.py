"""Builds the archives for Linux and Windows, with their checksums, in target/dist.

It runs on x86-64 Linux, and needs rustup and MinGW's C compiler (Debian's gcc-mingw-w64-x86-64-win32).
"""
import argparse
import hashlib
import shutil
import subprocess
import tempfile
import tomllib
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
ENCLOSED = ["README.md", "CONTRIBUTING.md", "LICENSE-APACHE", "LICENSE-MIT", "docs", "assets/agency.toml", "fixtures/example.xml",
            "schemas/README.md", "schemas/tables/LICENSE-UNICODE"]


def build(target: str, program: str) -> Path:
    subprocess.run(["rustup", "target", "add", target], cwd=PROJECT, check=True)
    subprocess.run(["cargo", "build", "--release", "--locked", "--target", target, "--target-dir", "target"], cwd=PROJECT, check=True)
    return PROJECT / "target" / target / "release" / program


def pack(program: Path, archive: Path, kind: str) -> Path:
    with tempfile.TemporaryDirectory() as staging:
        folder = Path(staging, archive.name)
        for name in ENCLOSED:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            if (PROJECT / name).is_dir():
                shutil.copytree(PROJECT / name, folder / name)
            else:
                shutil.copy(PROJECT / name, folder / name)
        shutil.copy(program, folder / f"onixreg{program.suffix}")
        return Path(shutil.make_archive(str(archive), kind, staging, archive.name))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--linux", type=Path, help="pack this program instead of building one")
    parser.add_argument("--windows", type=Path, help="the same for Windows")
    parser.add_argument("--into", type=Path, default=PROJECT / "target/dist", help="where the archives go")
    asked = parser.parse_args()
    version = tomllib.loads((PROJECT / "Cargo.toml").read_text("utf-8"))["package"]["version"]
    linux = asked.linux or build("x86_64-unknown-linux-gnu", "onixreg")
    windows = asked.windows or build("x86_64-pc-windows-gnu", "onixreg.exe")

    asked.into.mkdir(parents=True, exist_ok=True)
    archives = [
        pack(linux, asked.into / f"onixreg-{version}-linux-x86_64", "gztar"),
        pack(windows, asked.into / f"onixreg-{version}-windows-x86_64", "zip"),
    ]
    sums = "".join(f"{hashlib.sha256(archive.read_bytes()).hexdigest()}  {archive.name}\n" for archive in archives)
    (asked.into / "SHA256SUMS").write_text(sums, "utf-8")
    print(sums, end="")


if __name__ == "__main__":
    main()
