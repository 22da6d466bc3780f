"""Builds the Debian package in target/debian, and prints its path. It needs cargo-deb and Debian's dpkg-dev."""
import argparse
import gzip
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
SHELLS = ["bash", "fish", "zsh"]


def build() -> Path:
    subprocess.run(["cargo", "build", "--release", "--locked", "--target-dir", "target"], cwd=PROJECT, check=True)
    return PROJECT / "target/release/onixreg"


def stage(program: Path, folder: Path) -> None:
    """Writes the files that the assets of Cargo.toml name under target/release."""
    (folder / "completions").mkdir(parents=True)
    shutil.copy(program, folder / "onixreg")
    subprocess.run([program, "manual", folder / "man", "--lang", "en"], check=True, stdout=subprocess.DEVNULL)
    for page in list((folder / "man").iterdir()):
        page.with_name(f"{page.name}.gz").write_bytes(gzip.compress(page.read_bytes(), mtime=0))
    for shell in SHELLS:
        (folder / "completions" / shell).write_bytes(subprocess.check_output([program, "completions", shell, "--lang", "en"]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, help="pack this program instead of building one")
    parser.add_argument("--into", type=Path, default=PROJECT / "target/debian", help="where the package goes")
    parser.add_argument("--fast", action="store_true", help="compress less, for a package that is only tested")
    asked = parser.parse_args()
    program = (asked.program or build()).resolve()

    asked.into.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as target:
        stage(program, Path(target, "release"))
        speed = ["--fast", "--compress-type", "gzip", "--compress-system"] if asked.fast else []
        command = ["cargo", "deb", "--no-build", "--locked", "--output", f"{asked.into.resolve()}/", *speed]
        subprocess.run(command, cwd=PROJECT, env={**os.environ, "CARGO_TARGET_DIR": target}, check=True)


if __name__ == "__main__":
    main()
