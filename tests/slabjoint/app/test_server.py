"""The app's own server: its guards, its tasks, and the command that starts it."""

import http.client
import json
import re
import signal
import subprocess
import sys
import tomllib

import httpx
import pytest
from support import EXAMPLES, ROOT

import slabjoint
from slabjoint.analysis.provisional import provisional
from slabjoint.analysis.run import analyse
from slabjoint.app.guard import LARGEST_UPLOAD
from slabjoint.app.leads import lead
from slabjoint.app.routes import STATIC

HATCH = tomllib.loads((EXAMPLES / "hatch.toml").read_text("utf-8"))


@pytest.fixture
def client(app):
    with httpx.Client(base_url=app.address.replace("?token=", ""), trust_env=False, timeout=120) as made:
        yield made


def call(client, task, **values):
    return json.loads(client.post(f"call/{task}", json=values).text.splitlines()[-1])


def test_it_needs_its_token_and_refuses_a_foreign_host_or_origin(app, client):
    home = app.address.partition("?")[0]
    page = client.get(app.address)
    assert page.status_code == 200 and "default-src 'none'" in page.headers["content-security-policy"]
    for address in home, f"{home}?token=wrong", f"{home}?token=é", f"{home}main.js", f"{home}wrong/main.js":
        assert client.get(address).status_code == 403
    assert client.post(f"{home}call/listing", json={}).status_code == 403
    for header in {"host": "example.invalid"}, {"origin": "http://example.invalid"}, {"origin": "null"}:
        assert client.get(app.address, headers=header).status_code == 403
        assert client.post("call/listing", json={}, headers=header).status_code == 403
    assert client.get("main.js").headers["content-type"].startswith("text/javascript")
    assert client.get("..%2Froutes.py").status_code == 404
    assert client.post("call/save", content=b"{").status_code == client.post("call/save", json={}).status_code == 400


def test_an_upload_past_the_limit_is_refused_unread(app, client):
    connection = http.client.HTTPConnection(client.base_url.host, client.base_url.port)
    connection.request(
        "POST", f"{client.base_url.path}upload?name=a.dxf", headers={"content-length": str(LARGEST_UPLOAD + 1)}
    )
    answer = connection.getresponse()
    assert answer.status == 413 and b"50 MB" in answer.read()
    assert not list(app.site.folder.root.iterdir())


def test_it_reads_and_writes_only_in_the_jobs_folder(app, client, tmp_path):
    outside = tmp_path / "other.toml"
    outside.write_text("format = 1")
    (app.site.folder.root / "link.toml").symlink_to(outside)
    for name in "../a.toml", "..\\a.toml", str(outside), "link.toml", "a.py", "CON.toml", "a\0.toml":
        assert "faults" in call(client, "open", name=name)
        assert "faults" in call(client, "save", name=name, text="", data={"title": "x"}, revision=None)
        assert "faults" in client.post("upload", params={"name": name}, content=b"x").json()
    assert outside.read_text() == "format = 1"
    drawing = str(EXAMPLES / "dwelling.dxf")
    data = HATCH | {"slab": {"thickness": 150, "edges": "fixed", "dxf": {"file": drawing, "layer": "SLAB"}}}
    assert call(client, "check", data=data)["faults"][0]["path"] == ["slab", "dxf", "file"]
    assert call(client, "shapes", data=data) == {"shapes": {}}
    assert "outside" in call(client, "drawing", file=drawing)["faults"][0]["text"]["en"]
    assert "outside" in call(client, "scan", file=drawing, page=1)["faults"][0]["text"]["en"]


def test_a_fault_names_its_key_and_its_place_in_both_languages(client):
    bow = {"polygon": [[1000, 1000], [2000, 2000], [2000, 1000], [1000, 2000]]}
    [fault] = call(client, "check", data=HATCH | {"openings": [bow]})["faults"]
    assert fault["path"] == ["openings", 0, "polygon"] and fault["at"] == [1500, 1500]
    assert "crosses" in fault["brief"]["en"] and "交差" in fault["brief"]["ja"]


def test_the_collapse_button_gives_the_bounds_of_a_check_and_a_report_is_only_of_the_saved_file(app, client):
    data = HATCH | {"openings": [], "slab": HATCH["slab"] | {"edges": "pinned"}}
    bounds = slabjoint.check(slabjoint.Model.from_dict(data | {"collapse": {}})).slab.collapse.after
    found = call(client, "collapse", data=data, lang="en")
    assert found["table"]["rows"][-1][1:3] == [f"{bounds.lower:.3f}", f"{bounds.upper:.3f}"] and found["pictures"]
    revision = call(client, "save", name="a.toml", text="", data=data, revision=None)["revision"]
    (app.site.folder.root / "a.toml").write_text("format = 1")
    assert "faults" in call(client, "report", name="a.toml", revision=revision, lang="en", form="pdf")


@pytest.mark.parametrize("corner", [(2210, 1135), (100, 100), (2210, 2170)])
def test_the_provisional_ratio_is_within_five_percent_of_the_full_one(corner):
    model = slabjoint.Model.from_dict(HATCH).changed({"openings.hatch.rect": [*corner, 1000, 600]})
    assert provisional(model).governing.ratio == pytest.approx(slabjoint.check(model).governing.ratio, rel=0.05)


@pytest.mark.parametrize(
    ("example", "part", "mode", "key"),
    [
        ("hatch", "opening hatch", "trim", ["trim_bars"]),
        ("hatch", "opening hatch", "in-plane", ["inplane"]),
        ("joint-tests", "joint JA", "concrete", ["joints", 0, "rated"]),
        ("joint-tests", "joint JPR", "pressure", ["concrete"]),
        ("side-beams", "side-beam foundation beam", "mid-span", ["side_beams", 1, "mid_moment"]),
        ("school-retrofit", "retrofit", "balance", ["building", "storeys", 0]),
    ],
)
def test_an_unchecked_entry_leads_to_the_key_that_its_reason_names(example, part, mode, key):
    model = slabjoint.load(EXAMPLES / f"{example}.toml")
    [entry] = [each for each in analyse(model, brief=True).result.coverage if (each.part, each.mode) == (part, mode)]
    assert lead(model, entry) == key


def test_no_module_makes_markup_from_a_string():
    for path in STATIC.glob("*.js"):
        assert not re.search("innerHTML|outerHTML|insertAdjacentHTML|DOMParser", path.read_text("utf-8")), path


def test_the_command_prints_its_address_on_one_line_and_refuses_a_busy_port(tmp_path, command):
    arguments = [sys.executable, "-m", "slabjoint", "app", str(tmp_path / "new.toml"), "--no-browser"]
    with subprocess.Popen(arguments, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            address = re.fullmatch(r"(http://127\.0\.0\.1:(\d+)/)\?token=(\w{32})\n", process.stdout.readline())
            hello = httpx.post(f"{address[1]}{address[3]}/call/hello", json={}, trust_env=False, timeout=60).json()
            assert hello["first"] == "new.toml"
            busy = command("app", "--port", address[2], "--no-browser")
            assert busy.status == 2 and "in use" in busy.err
        finally:
            process.send_signal(signal.SIGTERM)
        # The pipes close only when the analysis processes have ended too.
        assert "Traceback" not in process.communicate(timeout=60)[1]
