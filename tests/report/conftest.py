"""Real browsers on file:// pages. Each is started once, and its tests are skipped if it is not there."""

import pytest
from browsers import PROGRAMS, Tab, programs
from reports import model

from linguistica_py.morphology import contents_of
from linguistica_py.report.page import render_report

# Notes errors, and requests that the page's policy refuses, in a place that outlasts a reload.
WATCHER = """<script id="watcher">
for (const kind of ["error", "unhandledrejection", "securitypolicyviolation"])
  addEventListener(kind, event => sessionStorage.faults = `${kind} ${event.message} ${event.error?.stack}`);
</script>"""


@pytest.fixture(scope="session", params=list(PROGRAMS))
def tab(request, tmp_path_factory):
    if not programs(request.param):
        pytest.skip(f"{request.param} or {PROGRAMS[request.param][1]} is not on PATH")
    tab = Tab(request.param, tmp_path_factory.mktemp("downloads"))
    yield tab
    tab.driver.quit()


@pytest.fixture
def show(tab, tmp_path):
    """Open the report of a model, given it or its name. Within a test, each report replaces the last."""

    def show(learned, address="", size=(1280, 800), render=render_report):
        text = render(contents_of(model(learned) if isinstance(learned, str) else learned))
        file = tmp_path / "report.html"
        file.write_text(text.replace("<title>", f"{WATCHER}<title>", 1), "utf-8-sig")
        tab.driver.get("about:blank")
        tab.resize(*size)
        (tab.open if render is render_report else tab.driver.get)(file.as_uri() + address)
        return tab

    yield show
    if tab.driver.current_url.startswith("file:"):
        faults = tab.run("() => sessionStorage.faults")
        tab.run("() => [sessionStorage, localStorage].forEach(storage => storage.clear())")
        assert faults is None
