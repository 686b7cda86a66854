"""The examples of the manual, run page by page in an empty folder."""

import re
import shlex
import shutil

import pytest

from tests.conftest import named_folder
from tests.helpers import ROOT, cli, command

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"(?ms)^```(console|python)\n(.*?)^```\n(?:\n```text\n(.*?)^```)?")
#: The pages that read another's file from the folder of real blades.
BLADE_FILES = {"rotor-37.md": "profile_R37.dat"}


def place(page):
    return page.relative_to(ROOT).as_posix()


@pytest.mark.parametrize(
    "page", [p for p in PAGES if BLOCK.search(p.read_text("utf-8"))], ids=place
)
def test_examples(page, tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    if name := BLADE_FILES.get(page.name):
        folder = named_folder("TURBOXL_TEST_BLADE_FILES", "the files of real blades")
        shutil.copy(folder / name, tmp_path)
    monkeypatch.chdir(tmp_path)
    scope = {}
    for kind, code, printed in BLOCK.findall(page.read_text("utf-8")):
        if kind == "python":
            exec(code, scope)
            assert capsys.readouterr().out == printed
            continue
        for step in code.split("$ turboxl ")[1:]:
            typed, *expected = step.splitlines()
            # Only a new process shows that a function imports all that it needs.
            done = (cli if typed.startswith("eval") else command)(*shlex.split(typed))
            assert done.returncode == 0, done.stderr
            for line in expected:
                assert line in done.stdout + done.stderr, done.stdout


@pytest.mark.parametrize("page", PAGES, ids=place)
def test_links(page):
    for target, anchor in re.findall(r"\]\(([^)#:]+)#?([^)]*)\)", page.read_text("utf-8")):
        assert (page.parent / target).exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", (page.parent / target).read_text("utf-8"))
            assert anchor in (re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings)
    assert page.name == "README.md" or place(page) in PAGES[0].read_text("utf-8")


def test_the_sections_that_the_code_names_exist():
    named = [
        (page, title)
        for path in (ROOT / "turboxl").rglob("*.py")
        for page, titles in re.findall(
            r'(docs/[\w/-]+\.md),((?:\s+(?:and\s+)?"[^"]+",?)+)', path.read_text("utf-8")
        )
        for title in re.findall(r'"([^"]+)"', titles)
    ]
    assert named
    for page, title in named:
        assert f"# {' '.join(title.split())}\n" in (ROOT / page).read_text("utf-8"), (page, title)
