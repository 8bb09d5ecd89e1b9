"""Time the report: writing it, opening it in Chromium, and searching in it. Or retake the README's picture.

python benchmarks/report.py WORDS.txt
python benchmarks/report.py --picture docs/report.png
"""

import argparse
import shutil
import statistics
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, Page, sync_playwright

from linguistica_py import learn, load
from linguistica_py.morphology import contents_of
from linguistica_py.report.page import render_report

FLAGS = [
    "--disable-lcd-text",  # grey edges on letters, which suit any screen and pack smaller
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]
RUNS = 5

# From the start of navigation to the first frame after the scripts have drawn everything.
NOTE_OPENING = """
window.opened = new Promise(done => new MutationObserver(() => {
    if (document.body?.classList.contains("ready"))
        requestAnimationFrame(() => setTimeout(() => done(performance.now())));
}).observe(document, {subtree: true, attributeFilter: ["class"]}));
"""
TYPE = """text => {
    const query = document.getElementById("query"), start = performance.now();
    query.value = text;
    query.dispatchEvent(new Event("input"));
    document.body.offsetHeight;
    return performance.now() - start;
}"""


def opened(browser: Browser, file: Path) -> Page:
    page = browser.new_page(viewport={"width": 1240, "height": 800}, color_scheme="light")
    page.add_init_script(NOTE_OPENING)
    page.goto(file.as_uri())
    page.evaluate("window.opened")
    return page


def measure(browser: Browser, file: Path, word: str) -> None:
    opening, first, later = [], [], []
    for _ in range(RUNS):
        page = opened(browser, file)
        opening.append(page.evaluate("window.opened"))
        first.append(page.evaluate(TYPE, word[0]))
        later += [page.evaluate(TYPE, word[:n]) for n in range(2, len(word) + 1)]
        page.close()
    for name, times in ("open", opening), ("first key", first), ("later keys", later):
        print(f"{name}: median {statistics.median(times):.0f} ms, worst {max(times):.0f} ms")


def photograph(browser: Browser, file: Path, picture: Path) -> None:
    """The top of the page, down to the panel of a word whose base changes."""
    page = opened(browser, file)
    page.locator("#query").fill("hoping")
    page.evaluate("document.activeElement.blur(), scrollTo(0, 0)")
    box = page.locator("#words").bounding_box()
    assert box
    clip = {"x": 0, "y": 0, "width": 1240, "height": box["y"] + box["height"] + 16}
    page.screenshot(path=picture, full_page=True, clip=clip)
    print(f"{picture}: {picture.stat().st_size / 1000:.0f} kB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("input", nargs="?", type=Path, help="words or a learned folder; else the sample")
    parser.add_argument("--picture", type=Path, help="take the picture instead of the times")
    arguments = parser.parse_args()
    source = arguments.input
    contents = contents_of(load(source) if source and (source / "model.json").exists() else learn(source))
    common = [contents.lexicon.words[row] for row in contents.lexicon.by_frequency[:100]]

    start = time.process_time()
    text = render_report(contents)
    print(f"{len(contents.lexicon.words):,} words: {time.process_time() - start:.2f} s of CPU to write")
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        file = Path(folder, "report.html")
        print(f"size: {file.write_bytes(text.encode()) / 1e6:.1f} MB")
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=FLAGS)
        if arguments.picture:
            photograph(browser, file, arguments.picture)
        else:
            measure(browser, file, max(common, key=len))


if __name__ == "__main__":
    main()
