import csv
import json
import os
import re
import shutil
import subprocess

import matplotlib.image
import meshio
import pypdfium2
import pytest
from fontTools.ttLib import TTFont
from playwright.sync_api import sync_playwright
from pytest import approx
from support import EXAMPLES, example, model, python

import slabjoint
from slabjoint.language import in_language
from slabjoint.pictures import fonts, painter
from slabjoint.pictures.fields import colour_scale

BROWSER = os.environ.get("SLABJOINT_BROWSER") or next(
    filter(None, map(shutil.which, ("chromium", "google-chrome"))), None
)
AWKWARD = "=1+1<script>alert(1)</script>../x[red]{{7*7}}$\\frac$<b>開口"


@pytest.fixture(scope="module")
def visit():
    """Opens a file in a real browser, and returns the page with whatever it asked of the network or complained of."""
    if not BROWSER:
        assert not os.environ.get("CI"), "chromium is missing"
        pytest.skip("needs chromium on the PATH, or SLABJOINT_BROWSER")
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=BROWSER, args=["--enable-unsafe-swiftshader"])

        def open_page(path):
            page, faults = browser.new_page(viewport={"width": 1000, "height": 800}), []
            page.on("request", lambda r: r.url.startswith(("file:", "data:", "blob:")) or faults.append(r.url))
            page.on("console", lambda message: message.type == "error" and faults.append(message.text))
            page.on("pageerror", faults.append)
            page.on("dialog", faults.append)
            page.goto(path.as_uri())
            return page, faults

        yield open_page
        browser.close()


def pdf_pages(path):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)]


@pytest.mark.parametrize(
    ("name", "lang"),
    [
        ("stair-opening", "en"),
        ("coupled-floor", "ja"),
        ("opening-with-beam", "ja"),
        ("wall-door", "en"),
        ("side-beams", "ja"),
        ("beam-details", "ja"),
        ("school-retrofit", "en"),
    ],
)
def test_a_report_shows_the_figures_of_the_json(name, lang, visit, tmp_path):
    result = example(name)
    result.write(tmp_path, lang=lang)
    data = json.loads((tmp_path / "result.json").read_text())
    page, faults = visit(tmp_path / "report.html")
    assert data["verdict"].upper() in page.inner_text("#verdict")
    rows = page.locator("tr").all_inner_texts()
    for check, own in zip(data["checks"], result.checks, strict=True):
        title = in_language(own.title, "ja") if lang == "ja" else check["title"]
        shown = [title, f"{check['ratio']:.3f}", check["numbers"].replace(" ≤ ", " ≤ " if check["ok"] else " > ")]
        shown += [check["id"]] * (lang == "en")
        assert any(all(part in row for part in shown) for row in rows), check["id"]
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    assert page.evaluate("[...document.querySelectorAll('.scroll')].every(e => e.scrollWidth <= e.clientWidth + 1)")
    text = page.inner_text("body")
    assert data["model_hash"] in text and not faults
    glyphs = TTFont(fonts.JAPANESE).getBestCmap().keys() | TTFont(fonts.LATIN).getBestCmap().keys()
    assert not {letter for letter in text if not letter.isspace() and ord(letter) not in glyphs}

    pages = pdf_pages(tmp_path / "report.pdf")
    assert pypdfium2.PdfDocument(tmp_path / "report.pdf")[0].get_size() == approx((595.3, 841.9), abs=0.1)
    assert f"{result.governing.ratio:.3f}" in pages[2]  # after the cover and the contents
    assert all(f"{i} /" in each for i, each in enumerate(pages[1:], 2))
    assert all(matplotlib.image.imread(path).std() > 0.03 for path in tmp_path.glob("pictures/*.png"))


def test_the_users_text_stays_text(visit, command, tmp_path):
    changes = {"title": AWKWARD, "openings.stair.name": AWKWARD, "inplane.quake.name": AWKWARD}
    changes |= {"joints[0].name": AWKWARD, "inplane[0].supports[1].joint": AWKWARD}
    slabjoint.save(model("coupled-floor").changed(changes), tmp_path / "job.toml")
    assert AWKWARD in command("check", "job.toml", "--out", "out").out
    page, faults = visit(tmp_path / "out/report.html")
    assert page.inner_text("h1") == AWKWARD and not page.locator("script").count() and not faults
    assert "<script>alert(1)</script>" in pdf_pages(tmp_path / "out/report.pdf")[0]
    assert sorted(os.listdir(tmp_path)) == ["job.toml", "out"]
    for name in ("checks.csv", "connectors.csv"):
        data = (tmp_path / "out" / name).read_bytes()
        cells = [cell for row in csv.reader(data.decode("utf-8-sig").splitlines()) for cell in row]
        assert data.startswith(b"\xef\xbb\xbf") and any("開口" in cell for cell in cells)
        assert not any(cell.startswith("=") for cell in cells)


def test_the_report_needs_no_opengl(tmp_path):
    """VTK can abort the process where there is none, as this stand-in does."""
    (tmp_path / "pyvista.py").write_text("import os\nos._exit(134)\n")
    done = python("-m", "slabjoint", "check", EXAMPLES / "hatch.toml", "--out", "out", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert matplotlib.image.imread(tmp_path / "out/pictures/w.png").std() > 0.1
    deflection = json.loads((tmp_path / "out/result.json").read_text())["slab"]["after"]["deflection"]
    assert meshio.read(tmp_path / "out/fields-after.vtu").point_data["w"].max() == approx(deflection, rel=2e-3)


def test_a_painted_field_is_exact_for_a_plane_and_leaves_the_opening_blank():
    """Each pixel holds the value at its centre, and the pixels cover the slab's area: 5420 × 2870 − 3700 × 1500."""
    fields = example("stair-opening").fields()
    covered = painter.cover(fields.points, fields.triangles, (0, 0, 5420, 2870), (542, 287))
    row, column = divmod(covered.pixels, 542)
    assert covered.of(fields.points @ [2, -3]) == approx(20 * (column + 0.5) - 30 * (row + 0.5), abs=1e-6)
    assert len(set(covered.pixels.tolist())) == 542 * 287 - 370 * 150


def test_a_failed_run_leaves_the_old_report(tmp_path, monkeypatch):
    example("school-retrofit").write(tmp_path)
    old = [(tmp_path / name).read_bytes() for name in ("report.html", "report.pdf")]
    monkeypatch.setattr("slabjoint.report.html.to_html", lambda document: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        example("beam-details").write(tmp_path)
    assert [(tmp_path / name).read_bytes() for name in ("report.html", "report.pdf")] == old
    assert not list(tmp_path.glob(".*"))


def test_a_corners_peak_sets_no_colour_scale():
    fields = slabjoint.check(model("stair-opening").changed({"slab.edges": "pinned"})).fields()
    _, (low, high) = colour_scale([(fields, "mxy")])
    assert low == -high and high < 0.25 * abs(fields["mxy"]).max()


def test_each_tick_of_a_colour_bar_stands_at_its_value():
    """The bar has pointed ends, which take some of its height."""
    figure = example("stair-opening").plot("mxy")
    figure.png()
    bar = figure.axes[-1]
    ruler = bar.patches[-1]
    drawn = bar.transData.inverted().transform(ruler.get_transform().transform(ruler.get_path().vertices))
    ticks = drawn[abs(drawn[:, 0] - 1) < 1e-6, 1]
    assert len(ticks) >= 9 and ticks == approx((ticks * 20).round() / 20, abs=2e-3)  # each on a multiple of 0.05


def test_a_scene_opens_in_a_browser(visit, command, tmp_path):
    assert command("view", EXAMPLES / "hatch.toml", "--field", "mx", "--html", "scene.html").status == 0
    page, faults = visit(tmp_path / "scene.html")
    page.wait_for_selector(".gl-container canvas")
    assert "after: Moment mx" in page.text_content(".updatemenu-header") and not faults


WINDOW = """
import json, sys, warnings, slabjoint
from slabjoint.pictures.viewer import Scenes, Window
warnings.filterwarnings("error", module="slabjoint")
window = Window(Scenes(slabjoint.check(slabjoint.load(sys.argv[1]))._solved, "after", None))
window.plotter.show(interactive_update=True, auto_close=False)
interactor, seen = window.plotter.iren.interactor, []
for key in (None, "Down", "Right"):
    if key:
        interactor.SetKeySym(key)
        interactor.KeyPressEvent()
    interactor.SetEventPosition(600, 380)
    interactor.MouseMoveEvent()
    seen.append([window.scenes.scene, window.scenes.field, window.readout])
print(json.dumps(seen))
"""


def test_the_viewer_on_a_virtual_screen():
    if not shutil.which("Xvfb"):
        assert not os.environ.get("CI"), "Xvfb is missing"
        pytest.skip("needs Xvfb")
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24"], stdout=subprocess.PIPE) as screen:
        try:
            env = os.environ | {"DISPLAY": f":{int(screen.stdout.readline())}"}
            done = python("-c", WINDOW, EXAMPLES / "stair-opening.toml", env=env)
        finally:
            screen.terminate()
    assert done.returncode == 0, done.stderr
    opening, before, moment = json.loads(done.stdout)
    assert opening == ["after", "w", ""]  # the cursor is over the opening
    assert before[:2] == ["before", "w"] and moment[:2] == ["before", "mx"]
    x, y, w = map(float, re.findall(r"[\d.]+", before[2]))
    probed = slabjoint.check(model("stair-opening").changed({"probes[0].at": [x, y]}))
    assert w == approx(probed.slab.before.probes["tip A"].w, rel=1e-2)
