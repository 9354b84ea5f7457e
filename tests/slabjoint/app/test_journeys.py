"""Two whole jobs in a real browser, by clicks alone. The saved models must give the same numbers with the command."""

import json

import pypdfium2
from browsing import expect
from drafting import Plan

import slabjoint


def same_as_the_command(user, command, name):
    done = command("check", user.folder / name, "--json", "-")
    result = json.loads(done.out)
    assert done.status == 0
    shown = user.page.locator(".check > button").evaluate_all(
        "rows => Object.fromEntries(rows.map((row) => [row.dataset.focus, row.querySelector('b').textContent]))"
    )
    assert shown == {check["id"]: f"{check['ratio']:.3f}" for check in result["checks"]}
    return result


def test_from_a_drawing_through_a_failing_opening_and_a_proposal_to_a_japanese_pdf(visit, command, tmp_path):
    plan = Plan(tmp_path)
    plan.lines([(0, 0), (9000, 0), (9000, 3600), (0, 3600)], "芯", close=True, past=600)
    plan.lines([(5400, 0), (5400, 3600)], "芯", past=600)
    for x0, x1, y0, y1 in (-90, 9090, -90, 3690), (90, 5310, 90, 3510), (5490, 8910, 90, 3510):
        plan.loop([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], "躯体")
    plan.dxf()
    user = visit()
    page = user.page
    user.click("日本語")
    user.upload("CAD 図面から", plan.file)
    expect(user.field("躯体")).to_be_visible()
    user.point(2000, 2000)
    page.get_by_label("辺の支持条件").select_option("fixed")
    user.click("スラブを作成")
    expect(page.locator("#plan")).to_contain_text("5,220 × 3,420 mm")  # the room, and not the walls round it
    user.point(3000, 3690)
    user.click("完了")
    assert user.answer()[0] == "ok"

    user.click("開口")
    user.drag((800, 1700), (4600, 3200), drop=False)
    expect(user.verdict).to_have_attribute("data-state", "provisional")
    expect(page.locator("#plan")).to_have_attribute("data-field", "provisional")
    expect(page.locator("#report button")).to_be_disabled()
    page.mouse.up()
    assert user.answer()[0] == "ng"
    page.locator(".check.ng > button").first.click()
    expect(page.locator(".working-out")).to_contain_text(">")
    expect(page.locator(".pin.ng")).to_be_visible()

    user.click("補強案を探す")
    expect(page.locator(".working")).to_be_visible()
    expect(page.locator(".proposal").first).to_be_visible()
    page.get_by_role("button", name="適用").last.click()
    assert user.answer()[0] == "incomplete"  # nothing gave the earthquake's forces
    with page.expect_download(timeout=120_000) as download:
        user.click("保存して計算書を出力")

    result = same_as_the_command(user, command, "plan.toml")
    model = slabjoint.load(user.folder / "plan.toml")
    assert model.slab.dxf.layer == model.supports[0].dxf.layer == "躯体" and model.trim_bars
    assert download.value.suggested_filename == "plan.pdf"
    text = "".join(sheet.get_textpage().get_text_range() for sheet in pypdfium2.PdfDocument(download.value.path()))
    assert "検定比" in text and user.answer()[1] in text and result["model_hash"][:12] in text


def test_from_an_empty_job_to_a_checked_anchor_joint(visit, command):
    user = visit()
    user.choose("An empty job")
    assert user.answer() == ("none", "")
    user.choose("An anchor joint")
    user.click("Make the joint")
    expect(user.verdict).to_have_attribute("data-state", "ok")
    # By statics, four anchors share 20 kN equally.
    expect(user.page.locator(".joint tbody td:nth-child(4)")).to_have_text(["5"] * 4)
    expect(user.page.locator(".joint .force")).to_have_count(4)
    user.click("Save")
    expect(user.page.locator("#saved")).to_have_text("Saved")
    assert same_as_the_command(user, command, "job.toml")["complete"]
