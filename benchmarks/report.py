"""Time writing the report, opening it in each browser, and searching in it. Or retake the README's picture.

python benchmarks/report.py WORDS.txt --against EARLIER/report.html
python benchmarks/report.py --picture docs/report.png
"""

import argparse
import statistics
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from linguistica_py import learn, load
from linguistica_py.morphology import contents_of
from linguistica_py.report.page import render_report

sys.path.insert(0, str(Path(__file__).parent.parent / "tests" / "report"))
from browsers import PROGRAMS, Tab, programs

RUNS = 5
MOST_MILLISECONDS = 2_000  # to open

# From the start of navigation to the first frame after the scripts have drawn everything.
NOTE_OPENING = """<script>new MutationObserver(() => {
    if (document.body?.classList.contains("ready"))
        requestAnimationFrame(() => setTimeout(() => window.opened = performance.now()));
}).observe(document, {subtree: true, attributeFilter: ["class"]})</script>"""
TYPE = """text => {
    const query = document.getElementById("query"), start = performance.now();
    query.value = text;
    query.dispatchEvent(new Event("input"));
    document.body.offsetHeight;
    return performance.now() - start;
}"""


def measure(tab: Tab, pages: dict[str, str], word: str, folder: Path) -> dict[str, float]:
    """Each page's median time to open. The pages take turns, so that a busy machine slows them alike."""
    opening, keys = ({name: [] for name in pages} for _ in range(2))
    for _ in range(RUNS):
        for name, text in pages.items():
            file = folder / "report.html"
            file.write_text(text.replace("<title>", f"{NOTE_OPENING}<title>", 1), "utf-8")
            tab.driver.get("about:blank")
            tab.open(file.as_uri())
            opening[name].append(tab.until(lambda: tab.run("() => window.opened")))
            keys[name] += [tab.run(TYPE, word[:n]) for n in range(1, len(word) + 1)]
    for name in pages:
        for what, times in ("open", opening[name]), ("a key", keys[name]):
            print(f"{tab.name}, {name}, {what}: {statistics.median(times):.0f} ms, at worst {max(times):.0f}")
    return {name: statistics.median(times) for name, times in opening.items()}


def photograph(tab: Tab, text: str, picture: Path, folder: Path) -> None:
    """The first page's top above the top of a word's page, each in a frame."""
    (folder / "report.html").write_text(text, "utf-8")
    frames = "".join(
        f'<iframe src="report.html{address}" height="{height}" scrolling="no"></iframe>'
        for address, height in (("", 690), ("#word=hoping", 480))
    )
    style = "body { margin: 0 } iframe { display: block; width: 100%; border: 0 }"
    (folder / "frames.html").write_text(f"<!doctype html><style>{style}</style>{frames}", "utf-8")
    tab.resize(1240, 690 + 480)
    tab.driver.get((folder / "frames.html").as_uri())
    for frame in range(2):
        tab.driver.switch_to.frame(frame)
        tab.until(lambda: tab.count("body.ready"))
        tab.driver.switch_to.default_content()
    tab.driver.save_screenshot(picture)
    print(f"{picture}: {picture.stat().st_size / 1000:.0f} kB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("input", nargs="?", type=Path, help="words or a learned folder; else the sample")
    parser.add_argument("--against", type=Path, help="the report of an earlier release on the same words")
    parser.add_argument("--picture", type=Path, help="take the picture instead of the times")
    arguments = parser.parse_args()
    source = arguments.input
    contents = contents_of(load(source) if source and (source / "model.json").exists() else learn(source))
    common = [contents.lexicon.words[row] for row in contents.lexicon.by_frequency[:100]]

    start = time.process_time()
    pages = {"this": render_report(contents)}
    print(f"{len(contents.lexicon.words):,} words: {time.process_time() - start:.2f} s of CPU to write")
    if arguments.against:
        pages["earlier"] = arguments.against.read_text("utf-8")
    sizes = {name: len(text.encode()) for name, text in pages.items()}
    print(", ".join(f"{name}: {size / 1e6:.2f} MB" for name, size in sizes.items()))
    faults = ["it is larger than the earlier one"] if sizes["this"] > min(sizes.values()) else []
    names = [name for name in PROGRAMS if programs(name)] or sys.exit(
        "No browser with its driver is on PATH."
    )
    for name in names[:1] if arguments.picture else names:
        with TemporaryDirectory() as folder:
            tab = Tab(name, folder)
            try:
                tab.resize(1240, 800)
                if arguments.picture:
                    photograph(tab, pages["this"], arguments.picture, Path(folder))
                elif measure(tab, pages, max(common, key=len), Path(folder))["this"] > MOST_MILLISECONDS:
                    faults.append(f"it opens too slowly in {name}")
            finally:
                tab.driver.quit()
    sys.exit("; ".join(faults) or None)


if __name__ == "__main__":
    main()
