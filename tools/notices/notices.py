"""Writes THIRD-PARTY-NOTICES.txt from the metadata and licence files of all that ForestCarbon ships.

Run `dotnet restore` first, then `python3 tools/notices/notices.py`. It needs npm, to fetch the vendored scripts' packages.
It exits with 1, having written the file, if a licence is not known to be permissive.
"""
import csv
import json
import re
import subprocess
import sys
import tempfile
import textwrap
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).parent
ROOT = HERE.parent.parent
PERMISSIVE = set((HERE / "permissive.txt").read_text().splitlines())
NOTICE_FILE = re.compile(r"(licen[cs]e|notice|third-party-notices)(\.(txt|md))?", re.IGNORECASE)

# Only d3-dsv's command-line programs use these, and they are not in the vendored file.
NOT_BUNDLED = {"commander", "iconv-lite", "rw", "safer-buffer"}

REMARKS = {"SQLitePCLRaw.lib.e_sqlite3": "It holds SQLite itself as a native library. SQLite is in the public domain."}


@dataclass
class Work:
    name: str
    licence: str
    lines: list
    texts: list = field(default_factory=list)

    def choice(self):
        """Of several licences that the user may choose from, a permissive one."""
        return next((each for each in self.licence.split(" OR ") if each in PERMISSIVE), None)


def read(path):
    return "\n".join(line.rstrip() for line in path.read_text(encoding="utf-8-sig").splitlines()).strip("\n")


def texts_in(folder):
    return [read(path) for path in sorted(folder.iterdir()) if NOTICE_FILE.fullmatch(path.name)]


def nuget_packages():
    assets = json.loads(read(ROOT / "artifacts/obj/ForestCarbon.Cli/project.assets.json"))
    for name, library in sorted(assets["libraries"].items(), key=lambda each: each[0].lower()):
        if library["type"] != "package":
            continue
        folder = next(path for root in assets["packageFolders"] if (path := Path(root, library["path"])).exists())
        metadata = ElementTree.parse(next(folder.glob("*.nuspec"))).find("{*}metadata")
        stated = {element.tag.split("}")[-1]: " ".join((element.text or "").split()) for element in metadata}
        lines = [stated.get("copyright"), f"Authors: {stated['authors']}", stated.get("projectUrl"), REMARKS.get(stated["id"])]
        yield Work(name.replace("/", " "), stated.get("license", "Unknown"), [line for line in lines if line], texts_in(folder))


def vendored_scripts():
    table = read(ROOT / "services/Reporting/wwwroot/vendor/README.md")
    versions = dict(re.findall(r"^\| `[^`]+` \| `([^`]+)`[^|]*\| (\S+) \|", table, re.MULTILINE))
    with tempfile.TemporaryDirectory() as scratch:
        wanted = [f"{name}@{version}" for name, version in versions.items()]
        subprocess.run(["npm", "install", "--silent", "--ignore-scripts", "--no-audit", "--prefix", scratch, *wanted], check=True)
        modules = Path(scratch, "node_modules")
        for path in sorted([*modules.glob("*/package.json"), *modules.glob("@*/*/package.json")]):
            package = json.loads(read(path))
            name = package["name"]
            if name in versions:
                yield Work(f"{name} {versions[name]}", package["license"], [], texts_in(path.parent))
            elif name not in NOT_BUNDLED:
                yield Work(name, package["license"], ["Bundled in one of the vendored scripts."], texts_in(path.parent))


def data_tables():
    with open(HERE / "data.tsv", encoding="utf-8") as table:
        for row in csv.DictReader(table, delimiter="\t"):
            yield Work(row["name"], row["licence"], [row["notice"], f"In the library's data: {row['files']}"])


def describe(work, numbers):
    """Gives a work's entry, and numbers each text that no earlier work had."""
    standard = HERE / "texts" / f"{work.choice()}.txt"
    texts = work.texts + ([read(standard)] if standard.exists() else [])

    # Microsoft's packages repeat one long list of notices, in several vintages.
    parts = [part.strip("\n") for text in texts for part in re.split(r"\n(?=License notice for )", text)]
    cited = sorted({numbers.setdefault(" ".join(part.split()), (len(numbers) + 1, part))[0] for part in parts})
    chosen = [f"ForestCarbon uses it under {work.choice()}."] if " OR " in work.licence else []
    lines = work.lines + chosen + ([f"Texts: {ranges(cited)}"] if cited else [])
    wrapped = [textwrap.fill(line, 120, initial_indent="    ", subsequent_indent="    ", break_on_hyphens=False) for line in lines]
    return "\n".join([f"* {work.name} ({work.licence})", *wrapped])


def ranges(numbers):
    starts = [number for number in numbers if number - 1 not in numbers]
    ends = [number for number in numbers if number + 1 not in numbers]
    return ", ".join(f"{start}" if start == end else f"{start}-{end}" for start, end in zip(starts, ends))


def main():
    sections = {"NuGet packages": list(nuget_packages()), "Scripts of the web pages": list(vendored_scripts()), "Data": list(data_tables())}
    numbers = {}
    blocks = ["ForestCarbon ships the works below. Each entry names the licence texts, at the end, that apply to it.\n"
              "tools/notices/notices.py writes this file."]
    for title, works in sections.items():
        blocks += [f"{title}\n{'=' * len(title)}", *(describe(work, numbers) for work in works)]
    blocks += [f"{f' Text {number} ':=^80}\n\n{text}" for number, text in numbers.values()]
    (ROOT / "THIRD-PARTY-NOTICES.txt").write_text("\n\n".join(blocks) + "\n", encoding="utf-8")

    doubtful = [f"{work.name}: {work.licence}" for works in sections.values() for work in works if work.choice() is None]
    if doubtful:
        sys.exit("These licences are not known to be permissive:\n" + "\n".join(doubtful))


if __name__ == "__main__":
    main()
