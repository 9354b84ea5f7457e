"""Runs the app on a folder of the test's own, and drives it in Chromium."""

import os
import shutil
import threading
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from slabjoint.app.serving import App

BROWSER = os.environ.get("SLABJOINT_BROWSER") or next(
    filter(None, map(shutil.which, ("chromium", "google-chrome"))), None
)
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
PATIENCE = 120_000  # ms, for a search on a busy machine
_TO_SCREEN = """async (point) => {
    await new Promise(requestAnimationFrame);
    const { toScreen } = await import(new URL("camera.js", document.querySelector("script").src));
    const box = document.getElementById("plan").getBoundingClientRect();
    return [toScreen(point)[0] + box.left, toScreen(point)[1] + box.top];
}"""
expect.set_options(timeout=PATIENCE)


@contextmanager
def running(folder):
    app = App(folder)
    thread = threading.Thread(target=app.run)
    thread.start()
    try:
        yield app
    finally:
        app.server.should_exit = True
        thread.join()


@contextmanager
def chromium():
    if not BROWSER:
        assert not os.environ.get("CI"), "chromium is missing"
        pytest.skip("needs chromium on the PATH, or SLABJOINT_BROWSER")
    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=BROWSER, args=QUIET)


class User:
    """One tab on a laptop's screen. `faults` gathers console errors, and requests to anywhere but the app."""

    def __init__(self, browser, app):
        self.app = app
        self.folder = app.site.folder.root
        self.faults = []
        self.page = page = browser.new_page(viewport={"width": 1366, "height": 768})
        own = (app.address.partition("?")[0], "data:", "blob:")
        page.on("request", lambda request: request.url.startswith(own) or self.faults.append(request.url))
        page.on("console", lambda message: message.type == "error" and self.faults.append(message.text))
        page.on("pageerror", self.faults.append)
        page.on("dialog", self.faults.append)
        page.goto(app.address)
        self.verdict = page.locator("#verdict")

    def click(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()
        # A dialog's button acts on its close event, which the browser sends with a later frame.
        self.page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")

    def choose(self, text):
        self.page.get_by_role("button", name=text).first.click()

    def field(self, label):
        return self.page.get_by_label(label, exact=True).and_(self.page.locator("input, select"))

    def upload(self, text, file):
        with self.page.expect_file_chooser() as chooser:
            self.choose(text)
        chooser.value.set_files(file)

    def at(self, x, y):
        """Where a point of the model is on the screen."""
        return self.page.evaluate(_TO_SCREEN, [x, y])

    def point(self, x, y):
        self.page.mouse.click(*self.at(x, y))

    def drag(self, start, end, drop=True):
        self.page.mouse.move(*self.at(*start))
        self.page.mouse.down()
        self.page.mouse.move(*self.at(*end), steps=4)
        if drop:
            self.page.mouse.up()

    def answer(self):
        """Waits for the full check, and gives its state and its ratio."""
        expect(self.verdict).to_have_attribute("aria-busy", "false")
        return self.verdict.get_attribute("data-state"), self.verdict.locator("output").inner_text()

    def save(self):
        self.page.keyboard.press("Control+s")
        expect(self.page.locator("#saved")).not_to_have_class("unsaved")
