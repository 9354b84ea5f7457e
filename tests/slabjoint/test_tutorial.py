"""The tutorial's commands run, and end as it says."""

import re
import shlex
import shutil

from support import EXAMPLES, ROOT


def test_the_tutorial(command, tmp_path):
    page = (ROOT / "docs/tutorial.md").read_text("utf-8")
    shutil.copy(EXAMPLES / "dwelling.dxf", tmp_path)
    printed = []
    for language, block in re.findall(r"```(\w+)\n(.*?)```", page, re.S):
        if language == "toml":
            with (tmp_path / block.splitlines()[0].split()[-1]).open("a", encoding="utf-8") as file:
                file.write(block)
        else:
            done = command(*shlex.split(block.replace("\\\n", ""))[1:])
            assert done.status == 0, done.err
            printed.append(done.out)
    assert "7,800 × 6,400" in printed[0]
    assert "OK, INCOMPLETE" in printed[2] and "2 ways to fail" in printed[2]
    for name in re.findall(r"`((?:design|report)/[\w.]+)`", page):
        assert (tmp_path / name).stat().st_size
    assert all((ROOT / "docs" / name).exists() for name in re.findall(r"\((tutorial-\w+\.png)\)", page))
