"""Time the report: writing it, opening it in Chromium, and searching in it. Or retake the README's picture.

python benchmarks/report.py WORDS.txt [--copies 20]
python benchmarks/report.py --picture docs/report.png
"""

import argparse
import shutil
import statistics
import time
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from playwright.sync_api import Browser, Page, sync_playwright

from linguistica_py import learn, load
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.model.contents import Contents
from linguistica_py.model.trace import RIVAL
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


def multiplied(contents: Contents, copies: int) -> Contents:
    """A large model without the wait: each word again and again, with a sign added to its stem."""
    lexicon, trace, signs = contents.lexicon, contents.trace, [chr(0x4E00 + n) for n in range(copies)]
    rows = range(len(lexicon.words))
    begins = np.cumsum([0, *map(len, lexicon.words)])[:-1] + list(map(len, lexicon.prefixes))
    parts = list(map(lexicon.parts, rows))
    morphs = [(*before, sign + stem[0], *stem[1:], *after) for sign in signs for before, stem, after in parts]
    large = Lexicon(
        words=tuple(map("".join, morphs)),
        counts=lexicon.counts * copies,
        prefixes=lexicon.prefixes * copies,
        stems=tuple(sign + stem for sign in signs for stem in lexicon.stems),
        suffixes=lexicon.suffixes * copies,
        morphs=tuple(morphs),
    )

    def widened(scores: bytes) -> bytes:
        return np.insert(np.frombuffer(scores, np.uint8), begins + 1, 0).tobytes() * copies

    rivals = np.tile(np.frombuffer(trace.rivals, RIVAL), (copies, 1))
    rivals["word"] += np.arange(copies, dtype=np.uint32)[:, None] * len(rows)
    rivals["end"] += 1
    trace = replace(
        trace,
        generators={name: widened(scores) for name, scores in trace.generators.items()},
        pooled=widened(trace.pooled),
        shared=widened(trace.shared),
        deciders=widened(trace.deciders),
        rivals=rivals.tobytes(),
    )
    signatures = tuple(
        replace(s, stems=tuple(sign + stem for stem in s.stems for sign in signs))
        for s in contents.signatures
    )
    return replace(contents, lexicon=large, trace=trace, signatures=signatures)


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
    """The top of the page, down to the signatures. The widest of the first four is opened."""
    page = opened(browser, file)
    first = page.locator("#signature-table .opener").all()[:4]
    max(first, key=lambda one: one.locator(".chip").count()).dispatch_event("click")
    box = page.locator(".details + tr").bounding_box()
    assert box
    clip = {"x": 0, "y": 0, "width": 1240, "height": box["y"] + box["height"]}
    page.screenshot(path=picture, full_page=True, clip=clip)
    print(f"{picture}: {picture.stat().st_size / 1000:.0f} kB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("input", nargs="?", type=Path, help="words or a learned folder; else the sample")
    parser.add_argument("--copies", type=int, default=1, help="multiply the model's words")
    parser.add_argument("--picture", type=Path, help="take the picture instead of the times")
    arguments = parser.parse_args()
    source = arguments.input
    contents = contents_of(load(source) if source and (source / "model.json").exists() else learn(source))
    if arguments.copies > 1:
        contents = multiplied(contents, arguments.copies)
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
