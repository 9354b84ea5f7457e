"""The editor in a real browser: it never shows an old answer as current, and never loses work."""

import shutil
import tomllib

import pytest
from browsing import expect
from drafting import BOX, Plan
from PIL import Image
from support import EXAMPLES

import slabjoint
from slabjoint.app.schema import form_schema

AWKWARD = '<img src=x onerror=alert(1)>"開口'


@pytest.fixture
def hatch(visit, app):
    """A tab with the hatch example open from the job's folder."""
    shutil.copy(EXAMPLES / "hatch.toml", app.site.folder.root / "job.toml")
    user = visit()
    user.file = user.folder / "job.toml"
    user.choose("job.toml")
    user.answer()
    return user


def saved(user, name="job.toml"):
    user.save()
    return tomllib.loads((user.folder / name).read_text("utf-8"))


def ratio_of(file, changes=None):
    return f"{slabjoint.check(slabjoint.load(file).changed(changes or {})).governing.ratio:.3f}"


def test_an_answer_that_comes_late_is_not_shown(hatch):
    page, held = hatch.page, []
    page.route("**/call/check", lambda route: held.append(route))
    hatch.click("Slab")
    with page.expect_request("**/call/check"):
        hatch.field("Thickness").fill("100")
    with page.expect_request("**/call/check"):
        hatch.field("Thickness").fill("200")
    page.wait_for_timeout(100)
    held[0].continue_()
    expect(hatch.verdict).to_have_attribute("data-state", "provisional")
    expect(page.locator("#details")).to_have_class("stale")
    expect(page.locator("#report button")).to_be_disabled()
    expect(page.locator(".pin")).to_have_count(0)
    held[1].continue_()
    assert hatch.answer()[1] == ratio_of(hatch.file, {"slab.thickness": 200})


def test_a_fault_stands_at_its_field_and_what_was_typed_survives_a_reload_and_a_new_tab(hatch, visit):
    hatch.click("Slab")
    hatch.field("Thickness").fill("15 cm")
    assert hatch.answer() == ("fault", "")
    expect(hatch.field("Thickness")).to_have_attribute("aria-invalid", "true")
    expect(hatch.page.locator("#model .fault")).to_contain_text("not a number")
    with hatch.page.expect_response("**/call/keep"):
        hatch.page.reload()
    for user in hatch, visit():
        if user is not hatch:
            user.choose("has unsaved work")
        user.page.locator("#model").get_by_role("button", name="Slab").first.click()
        expect(user.field("Thickness")).to_have_value("15 cm")
    hatch.field("Thickness").fill("１５０")
    assert saved(hatch)["slab"]["thickness"] == 150
    assert hatch.file.read_text("utf-8") == (EXAMPLES / "hatch.toml").read_text("utf-8").replace("= 110\n", "= 150\n")


def test_a_crash_of_the_analysis_loses_nothing(hatch, app):
    hatch.page.get_by_role("tab", name="Explore").click()
    hatch.field("Step").fill("50")
    hatch.field("Title").fill(AWKWARD)
    hatch.answer()
    hatch.click("Run: Map")
    expect(hatch.page.locator(".working")).to_contain_text(" / ")
    app.site.lanes["long"].process.kill()
    expect(hatch.page.locator("[data-task=map] .fault")).to_contain_text("Your work is kept")
    app.site.lanes["check"].process.kill()
    app.site.lanes["check"].process.join()
    hatch.click("hatch")
    hatch.field("Name").fill(AWKWARD)
    assert hatch.answer()[1] == ratio_of(hatch.file)
    hatch.click(AWKWARD)
    expect(hatch.page.locator("#plan text.name")).to_have_text(AWKWARD[:24])
    assert saved(hatch)["title"] == AWKWARD


def test_a_change_on_disk_is_taken_when_nothing_is_unsaved_and_else_asked_about(hatch):
    text = hatch.file.read_text("utf-8")
    hatch.click("Slab")
    hatch.file.write_text(text.replace("= 110", "= 130"), "utf-8")
    expect(hatch.field("Thickness")).to_have_value("130")
    hatch.field("Thickness").fill("140")
    hatch.file.write_text(text.replace("= 110", "= 160"), "utf-8")
    hatch.page.keyboard.press("Control+s")
    expect(hatch.page.locator("#banner")).to_contain_text("changed on disk")
    assert slabjoint.load(hatch.file).slab.thickness == 160
    hatch.click("Take the file on disk")
    expect(hatch.field("Thickness")).to_have_value("160")
    hatch.click("Undo")
    assert saved(hatch)["slab"]["thickness"] == 140


def test_a_drawing_that_changes_on_disk_is_checked_again(visit, app):
    folder = app.site.folder.root
    plan = Plan(folder)
    outline = plan.loop(BOX)
    plan.dxf()
    text = (EXAMPLES / "hatch.toml").read_text("utf-8")
    (folder / "job.toml").write_text(text.replace("rect = [0, 0, 5420, 2870]", 'dxf = { file = "plan.dxf" }'), "utf-8")
    user = visit()
    user.choose("job.toml")
    assert user.answer()[1] == ratio_of(folder / "job.toml")
    outline.scale_uniform(1.2)
    plan.dxf()
    expect(user.verdict.locator("output")).to_have_text(ratio_of(folder / "job.toml"))
    expect(user.page.locator("#plan")).to_contain_text("4,800 × 3,600 mm")


def test_dragging_snaps_and_dimensions_can_be_typed_and_all_can_be_undone(hatch):
    page = hatch.page
    hatch.drag((2500, 1300), (1510, 1010))
    assert saved(hatch)["openings"][0]["rect"] == [1200, 850, 1000, 600]
    hatch.drag((2200, 1450), (2410, 1590))
    hatch.field("From the left edge, mm").fill("333")
    page.keyboard.press("Enter")
    page.keyboard.press("ArrowUp")
    assert saved(hatch)["openings"][0]["rect"] == [333, 900, 1200, 750]
    hatch.drag((600, 1000), (9000, 1000), drop=False)
    expect(hatch.verdict).to_contain_text("outside the slab")
    page.keyboard.press("Escape")
    page.mouse.up()
    for _ in range(4):
        page.keyboard.press("Control+z")
    page.keyboard.press("Control+y")
    assert saved(hatch)["openings"][0]["rect"] == [1200, 850, 1000, 600]


def test_every_tool_draws_something_that_can_be_checked(hatch):
    hatch.click("Wall")
    hatch.drag((4500, 0), (4500, 2870))
    hatch.click("Beam")
    hatch.point(1000, 0)
    hatch.point(1000, 2870)
    for tool, start, end in (
        ("Fibre", (3600, 300), (3600, 2600)),
        ("Bars", (200, 200), (800, 2600)),
        ("Zone", (4700, 300), (5200, 900)),
        ("Core", (1600, 600), (1700, 600)),
    ):
        hatch.click(tool)
        hatch.drag(start, end)
    hatch.click("Column")
    hatch.page.mouse.move(*hatch.at(1700, 1800))
    hatch.page.keyboard.press("ArrowUp")
    hatch.page.keyboard.press("Enter")
    model = saved(hatch)
    assert model["supports"][0]["line"] == [[4500, 0], [4500, 2870]] and model["supports"][1]["at"] == [1700, 2300]
    assert model["beams"][0]["line"] == [[1000, 0], [1000, 2870]] and model["fibres"][0]["line"][0] == [3600, 300]
    assert model["bars"][-1]["rect"] == [200, 200, 600, 2400] and model["zones"][0]["rect"] == [4700, 300, 500, 600]
    assert model["openings"][1]["circle"] == [1600, 600, 200]
    assert hatch.answer()[0] in ("ng", "incomplete")


def test_the_value_under_the_cursor_is_that_of_the_field_before_and_after(hatch):
    result = slabjoint.check(slabjoint.load(hatch.file).changed({"probes": [{"name": "p", "at": [1800, 1435]}]}))
    hatch.field("Field").select_option("w")
    for stage in "After", "Before":
        hatch.click(stage)
        hatch.page.mouse.move(*hatch.at(1800, 1435))
        hatch.at(0, 0)
        shown = float(hatch.page.locator("#readout b").inner_text().removesuffix(" mm"))
        # To three figures, and a pixel is 9 mm.
        assert shown == pytest.approx(getattr(result.slab, stage.lower()).probes["p"].w, rel=0.01)


def test_an_unchecked_entry_leads_to_its_field_or_to_a_waiver(hatch):
    hatch.click("2 not checked")
    hatch.click("→ Trim bars")
    expect(hatch.field("Bars")).to_be_focused()
    hatch.page.keyboard.type("2-D13")
    hatch.field("Past the corners").fill("600")
    hatch.answer()
    hatch.click("Waive…")
    hatch.page.get_by_label("Reason").fill("No earthquake load passes here.")
    hatch.click("Waive")
    expect(hatch.page.locator(".mode.waived")).to_have_count(1)
    hatch.save()
    assert slabjoint.check(slabjoint.load(hatch.file)).complete


def test_a_map_can_be_cancelled_moves_its_opening_and_goes_when_anything_else_changes(hatch):
    page = hatch.page
    page.get_by_role("tab", name="Explore").click()
    hatch.field("Step").fill("50")
    hatch.click("Run: Map")
    hatch.click("Cancel")
    hatch.field("Step").fill("2000")
    hatch.click("Run: Map")
    expect(page.locator("[data-cell]")).to_have_count(3 * 2)  # 4,420 and 2,270 mm of travel
    hatch.point(4500, 2300)
    assert saved(hatch)["openings"][0]["rect"] == [4000, 2000, 1000, 600]
    expect(page.locator("[data-cell]")).to_have_count(6)
    hatch.click("Slab")
    hatch.field("Thickness").fill("120")
    expect(page.locator("[data-cell]")).to_have_count(0)
    expect(page.locator("[data-task=map]")).to_contain_text("has changed")


def test_a_scan_is_scaled_by_two_points_and_traced(visit, tmp_path):
    Image.new("RGB", (800, 600), "white").save(tmp_path / "古い図面.pdf")
    user = visit()
    user.upload("A scan or PDF", tmp_path / "古い図面.pdf")
    expect(user.page.locator("#hint")).to_contain_text("two points")
    # Unscaled, the page is 16,000 × 12,000 mm. Half of its width is given as 4,000 mm.
    user.point(4000, 3000)
    user.point(12000, 3000)
    user.page.get_by_label("Between the two points").fill("4000")
    user.click("OK")
    expect(user.page.locator("#hint")).to_contain_text("each corner")
    for corner in (*BOX, BOX[0]):
        user.point(*corner)
    user.page.get_by_label("Edges").select_option("fixed")
    user.click("Make the slab")
    expect(user.page.locator("#model").get_by_role("button", name="Slab", exact=True)).to_be_visible()
    assert saved(user, "古い図面.toml")["slab"]["rect"] == [0, 0, 4000, 3000]
    user.click("Files")
    expect(user.page.locator("#start")).to_be_visible()
    scan = user.app.site.folder.open("古い図面.toml")["under"]["scan"]
    assert [scan["x"], scan["y"], 4000 * scan["mm"]] == pytest.approx([-2000, -1500, 8000], rel=0.01)


def test_every_key_of_every_table_has_its_field(visit):
    user = visit()
    user.choose("An empty job")
    schema = form_schema()
    tables = [table for table in schema["properties"] if table not in ("format", "title")]
    # In the page, for speed: adds each table, and within it each table and list that it may hold.
    found = user.page.evaluate(
        """(tables) => tables.flatMap((table) => {
            const panel = document.getElementById("model");
            panel.querySelector(":scope > footer select").value = table;
            panel.querySelector(":scope > footer button").click();
            const done = new Set();
            for (let add; (add = [...panel.querySelectorAll(".add")].find((each) => !done.has(each.dataset.focus)
                && !JSON.parse(each.dataset.focus).slice(0, -1).some((step) => step > 0)));) {
                done.add(add.dataset.focus);
                add.click();
            }
            const rows = [...panel.querySelectorAll(".open .row")].map((row) => JSON.parse(row.dataset.path));
            panel.querySelector(".open > header .quiet").click();
            return rows;
        })""",
        tables,
    )

    def keys(node, path):
        node = schema["$defs"][node["$ref"].rpartition("/")[2]] if "$ref" in node else node
        for inner in (*node.get("anyOf", ()), *node.get("prefixItems", ()), *filter(None, [node.get("items")])):
            yield from keys(inner, path)
        for key, inner in node.get("properties", {}).items():
            yield (*path, key)
            yield from keys(inner, (*path, key))

    wanted = {key for table in tables for key in keys(schema["properties"][table], (table,))}
    assert not wanted - {tuple(step for step in path if isinstance(step, str)) for path in found}


def test_lists_within_lists_and_keys_of_several_builds_are_edited_where_they_stand(hatch):
    hatch.click("Slab")
    hatch.field("Form of: Edges").select_option(label="each side")
    hatch.field("Edges 2").select_option("free")
    hatch.field("Form of: Edges 3").select_option(index=1)
    hatch.field("Rotational stiffness").fill("900")
    hatch.field("Add a table").select_option("combinations")
    hatch.click("Add")
    hatch.page.keyboard.type("all")
    hatch.click("Add: Factors")
    hatch.field("Factors 1").fill("1.2")
    hatch.field("Add a table").select_option("building")
    hatch.click("Add")
    hatch.click("Add: Storeys")
    hatch.page.locator("""[data-path='["building","storeys",1,"members",0,"at"]'] input""").fill("6000")
    hatch.click("Remove: Storeys 1")
    model = saved(hatch)
    assert model["slab"]["edges"] == ["fixed", "free", {"rotation": 900}, "fixed"]
    assert model["combinations"] == [{"name": "all", "factors": {"dead": 1.2}}]
    assert model["building"]["storeys"] == [{"members": [{"at": 6000}]}]
