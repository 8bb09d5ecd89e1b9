"""A real browser: Chromium from PATH, driven by Playwright, on file:// pages."""

import shutil

import pytest
from reports import model

from linguistica_py.morphology import contents_of
from linguistica_py.report.page import render_report

OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("chromium is not on PATH")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=OFFLINE)


@pytest.fixture(scope="module")
def tab(browser):
    """One tab for all tests, and a list of what went wrong in it: errors, dialogs and requests."""
    page, faults = browser.new_context().new_page(), []
    page.on("pageerror", lambda error: faults.append(error.stack))
    page.on("console", lambda message: faults.append(message.text))
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    page.on("request", lambda request: request.is_navigation_request() or faults.append(request.url))
    return page, faults


@pytest.fixture
def show(tab, tmp_path):
    page, faults = tab

    def show(name, address="", width=1280, scheme="light", render=render_report):
        file = tmp_path / f"{len(list(tmp_path.iterdir()))}.html"
        file.write_text(render(contents_of(model(name) if isinstance(name, str) else name)), "utf-8-sig")
        page.set_viewport_size({"width": width, "height": 800})
        page.emulate_media(color_scheme=scheme)
        page.goto(file.as_uri() + address)
        page.wait_for_selector("body.ready" if render is render_report else "body")
        return page

    faults.clear()
    yield show
    if page.url.startswith("file:"):
        page.evaluate("localStorage.clear()")
    assert faults == []
