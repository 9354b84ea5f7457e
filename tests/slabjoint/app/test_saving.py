"""Saving changes only what was edited, and the folder keeps what it is given."""

import copy
import random
import re

import pytest
from support import EXAMPLES

import slabjoint
from slabjoint.app import editing
from slabjoint.app.editing import text_with, values_of
from slabjoint.app.folder import Folder

TEXT = """# the job
format = 1

[slab]  # S1
Thickness = 150   # surveyed
rect = [0, 0, 5_000, 3000]
edges = "FIXED"

# the openings
[[openings]]
name = "a"  # first
circle = [1000, 1000, 100]

# about b
[[openings]]
name = "b"  # second
circle = [2000, 1000, 100]

# the loads
[[loads]]
area = 1.80
"""
FILES = sorted(EXAMPLES.glob("*.toml"))


def edited(change, text=TEXT):
    data = values_of(text)
    change(data)
    return text_with(text, data)


def test_only_what_was_edited_changes():
    assert edited(lambda data: data["slab"].update(thickness=180)) == TEXT.replace("150", "180")
    assert edited(lambda data: data["slab"].update(rect=[0, 0, 5000, 3200])) == TEXT.replace("3000", "3200")
    assert edited(lambda data: data["slab"].update(span=2900)) == TEXT.replace('"FIXED"\n', '"FIXED"\nspan = 2900\n')


def test_an_item_comes_and_goes_without_moving_its_neighbours_comments():
    gone = edited(lambda data: data["openings"].pop(0))
    assert gone == TEXT.replace('[[openings]]\nname = "a"  # first\ncircle = [1000, 1000, 100]\n\n', "")
    added = edited(lambda data: data["openings"].append({"name": "c", "circle": [1, 2, 30]}))
    assert added == TEXT.replace("# the loads", '[[openings]]\nname = "c"\ncircle = [1, 2, 30]\n\n# the loads')
    assert "# the loads\n[[loads]]" in edited(lambda data: data.pop("openings"))


def test_an_unfinished_model_and_one_typed_in_full_width_are_saved_too():
    assert values_of(edited(lambda data: data["slab"].update(thickness="15 cm")))["slab"]["thickness"] == "15 cm"
    wide = edited(lambda data: data.update(title="題"), TEXT.replace("= 150", "＝　１５０"))
    assert "# surveyed" in wide and values_of(wide) == values_of(TEXT) | {"title": "題"}


def places(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ():
        yield node, key
        yield from places(node[key])


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_any_edit_of_an_example_is_made_among_its_comments(file, monkeypatch):
    monkeypatch.setattr(editing, "_afresh", lambda *_: pytest.fail("it was written afresh"))
    text = file.read_text("utf-8")
    assert text_with(text, values_of(text)) == text
    chance = random.Random(file.stem)
    for _ in range(4):
        data = values_of(text)
        for _ in range(3):
            node, key = chance.choice(list(places(data)))
            if chance.random() < 0.4:
                del node[key]
            elif isinstance(node, list):
                node.append(copy.deepcopy(node[key]))
            else:
                node[key if isinstance(node[key], str | float) else "more"] = chance.choice([7, "x", [1, 2], {"a": 1}])
        assert set(re.findall(r"(?m)^#.*", text)) <= set(text_with(text, data).splitlines())


def test_a_file_from_windows_keeps_its_line_ends_and_a_changed_one_is_not_overwritten(tmp_path):
    file, folder = tmp_path / "a.toml", Folder(tmp_path)
    file.write_bytes(TEXT.replace("the job", "工事").replace("\n", "\r\n").encode("cp932"))
    opened = folder.open("a.toml")
    save = ("a.toml", opened["text"], opened["data"] | {"title": "題"}, opened["revision"])
    assert folder.save(*save)["revision"] == folder.revision("a.toml")
    assert file.read_bytes().startswith("# 工事\r\n".encode()) and slabjoint.load(file).title == "題"
    file.write_text("format = 1")
    assert "conflict" in folder.save(*save) and "conflict" in folder.save(*save[:3], None)
    assert file.read_text() == "format = 1"


def test_one_tab_never_drops_the_unsaved_work_of_another(tmp_path):
    folder = Folder(tmp_path)
    folder.keep("a.toml", {"data": 1, "authors": ["first"]}, {}, ["first"])
    folder.keep("a.toml", None, {}, ["second"])
    assert folder.open("a.toml")["data"] == 1
    folder.keep("a.toml", {"data": 2, "authors": ["second"]}, {}, ["second"])
    assert sorted(folder.open(each["name"])["data"] for each in folder.listing()["models"]) == [1, 2]


def test_an_upload_or_an_example_never_replaces_a_file(tmp_path):
    folder = Folder(tmp_path)
    assert [folder.take("dwelling.dxf", content) for content in (b"1", b"2", b"1")] == [
        "dwelling.dxf",
        "dwelling-2.dxf",
        "dwelling.dxf",
    ]
    assert folder.new("dwelling.toml", "dwelling.toml")["data"]["slab"]["dxf"]["file"] == "dwelling-3.dxf"
    assert (tmp_path / "dwelling.dxf").read_bytes() == b"1"
