"""The tutorial, followed to the letter, and every command that the README and the docs show."""

import json
import re
import shlex
import shutil
import subprocess
from itertools import pairwise
from pathlib import Path

import pytest
from pypdf import PdfReader
from typer.testing import CliRunner

from chainplan.cli.main import app
from chainplan.files.starters import starter
from tests.support.server import serving

ROOT = Path(__file__).parents[1]
PAGES = [page for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))) if page.stem != "tutorial"]


def blocks(page):
    return re.findall(r"```(\w+)\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def lines_for(program, page):
    lines = (
        shlex.split(line, comments=True) for kind, text in blocks(page) if kind == "sh" for line in text.splitlines()
    )
    return [words for words in lines if words[:1] == [program] and words[1] != "serve"]


def run(words):
    """Run a line as a shell would, and require every file that it is to write."""
    arguments = words[1 : words.index(">")] if ">" in words else words[1:]
    result = CliRunner().invoke(app, arguments, catch_exceptions=False)
    if ">" in words:
        Path(words[-1]).write_text(result.stdout, encoding="utf-8")
    for flag, name in pairwise(words):
        assert flag not in ("-o", "--card", "--svg", "--report", "new") or Path(name).exists(), (words, result.stderr)
    return result


def test_the_tutorial(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    results = []
    for kind, text in blocks(ROOT / "docs/tutorial.md"):
        if kind == "yaml":
            with Path("spindle.yaml").open("a", encoding="utf-8") as file:
                file.write(text)
        elif kind == "sh":
            results += [run(shlex.split(line)) for line in text.splitlines()]
        else:
            assert text in results[-1].stdout
    assert [result.exit_code for result in results] == [0, 1, 1, 0, 0, 0, 0, 0]
    assert "Change sheet" in "".join(page.extract_text() for page in PdfReader("cards.pdf").pages)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """What the examples take a reader to have."""
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "cases", "cases")
    Path("routes").mkdir()
    Path("routes/spindle.xlsx").write_bytes(starter(".xlsx"))
    shutil.copy(ROOT / "cases/undercut-too-shallow.yaml", "routes")
    shutil.copy(ROOT / "chainplan/files/data/shop.yaml", ".")


@pytest.mark.usefixtures("folder")
@pytest.mark.parametrize("page", [page for page in PAGES if lines_for("chainplan", page)], ids=lambda page: page.stem)
def test_the_commands_of_a_page_run_in_their_order(page):
    for words in lines_for("chainplan", page):
        result = run(words)
        assert result.exit_code in (0, 1), (words, result.stderr)


@pytest.mark.skipif(not shutil.which("curl"), reason="the service's examples need curl")
@pytest.mark.usefixtures("folder")
def test_the_requests_of_the_service_page():
    with serving("--workers", 1) as server:
        plan, _ = (
            subprocess.check_output(
                [*(word.replace("localhost:8000/", server.url) for word in words), "-fs", "--noproxy", "*"]
            )
            for words in lines_for("curl", ROOT / "docs/service.md")
        )
    assert json.loads(plan)["verdict"] == "feasible"
    assert PdfReader("cards.pdf").pages


@pytest.mark.parametrize("page", [*PAGES, ROOT / "docs/tutorial.md"], ids=lambda page: page.stem)
def test_every_link_leads_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE) if anchor else [""]
        assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
