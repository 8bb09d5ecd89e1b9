"""A tab of Chromium or of Firefox, driven by Selenium as a user would drive it. The benchmark uses it too."""

import shutil
from pathlib import Path

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait

# The names of each browser's program, and that of its driver.
PROGRAMS = {
    "chromium": (("chromium", "chromium-browser"), "chromedriver"),
    "firefox": (("firefox-esr", "firefox"), "geckodriver"),
}
CHROMIUM_FLAGS = [
    *("--headless", "--no-sandbox", "--disable-dev-shm-usage", "--hide-scrollbars"),
    *("--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"),
    "--disable-lcd-text",  # grey edges on letters, which suit any screen and pack smaller
]


def programs(name):
    """The paths of a browser and its driver, if both are there."""
    names, driver = PROGRAMS[name]
    browser = next(filter(None, map(shutil.which, names)), None)
    return browser and shutil.which(driver) and (browser, shutil.which(driver))


class Tab:
    def __init__(self, name, downloads):
        self.name, self.downloads = name, Path(downloads)
        options = webdriver.ChromeOptions() if name == "chromium" else webdriver.FirefoxOptions()
        options.binary_location, driver = programs(name)
        options.enable_bidi = True  # for windows as narrow as a phone
        if name == "chromium":
            options.arguments.extend(CHROMIUM_FLAGS)
            allowed = {"profile.default_content_setting_values.automatic_downloads": 1}
            options.add_experimental_option(
                "prefs", {"download.default_directory": str(downloads), **allowed}
            )
            self.driver = webdriver.Chrome(options, webdriver.ChromeService(driver))
        else:
            options.add_argument("--headless")
            options.set_preference("browser.download.folderList", 2)
            options.set_preference("browser.download.dir", str(downloads))
            options.set_preference("browser.download.alwaysOpenPanel", False)
            self.driver = webdriver.Firefox(options, webdriver.FirefoxService(driver))

    def until(self, condition):
        return WebDriverWait(self.driver, 60, poll_frequency=0.02).until(lambda _: condition())

    def run(self, script, *arguments):
        """Call a function of JavaScript."""
        return self.driver.execute_script(f"return ({script})(...arguments)", *arguments)

    def resize(self, width, height):
        size = {"width": width, "height": height}
        self.driver.browsing_context.set_viewport(context=self.driver.current_window_handle, viewport=size)

    def open(self, url):
        self.driver.get(url)
        self.until(lambda: self.count("body.ready"))

    def reload(self):
        self.driver.refresh()
        self.until(lambda: self.count("body.ready"))

    def _moved(self, script, *arguments):
        """Run a script that moves in the history, and wait until the page has heard of it."""
        heard = (
            "addEventListener('popstate', () => setTimeout(arguments[arguments.length - 1]), {once: true});"
        )
        self.driver.execute_async_script(heard + script, *arguments)

    def back(self):
        self._moved("history.back()")

    def visit(self, address):
        """As if it were typed after the file's name."""
        script = """const url = new URL(arguments[0], location);
            if (url.href === location.href) arguments[1](); else location.assign(url);"""
        self._moved(script, address)

    @property
    def address(self):
        return self.run("() => location.hash")

    def each(self, selector, script):
        """What a function gives for each element of the page that is shown."""
        shown = "[...document.querySelectorAll(selector)].filter(one => !one.closest('[hidden]'))"
        return self.run(f"selector => {shown}.map({script})", selector)

    def all(self, selector):
        return self.each(selector, "one => one")

    def count(self, selector):
        return len(self.each(selector, "one => 0"))

    def texts(self, selector):
        return self.each(selector, "one => one.matches('input') ? one.value : one.textContent")

    def text(self, selector):
        return " ".join(self.texts(selector))

    def figures(self, selector):
        return [float(text.replace(",", "").replace("−", "-")) for text in self.texts(selector)]

    def boxes(self, selector):
        return self.each(selector, "one => one.getBoundingClientRect().toJSON()")

    def lefts(self, selector):
        return [box["left"] for box in self.boxes(selector)]

    def click(self, selector, text=None, times=1):
        """With the mouse, on the first such element, or the first with this text."""
        element = self.all(selector)[0 if text is None else self.texts(selector).index(text)]
        self.run("one => one.scrollIntoView({block: 'nearest', inline: 'nearest'})", element)
        actions = ActionChains(self.driver, duration=0).move_to_element(element)
        (actions.click() if times == 1 else actions.double_click()).perform()

    def press(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()

    def type(self, selector, text):
        """Over what the field holds, key by key."""
        self.run("one => { one.focus(); one.select() }", self.all(selector)[0])
        self.press(text or Keys.BACKSPACE)

    def download(self, selector):
        """The name and the text of the file that a click gives."""
        self.click(selector)

        def whole():
            files = list(self.downloads.iterdir())
            return len(files) == 1 and files[0].suffix == ".tsv" and files[0].stat().st_size and files[0]

        file = self.until(whole)
        text = file.read_text("utf-8")
        file.unlink()
        return file.name, text
