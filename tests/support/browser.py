"""Headless Chromium and Firefox. A test that needs one is skipped where it is absent."""

import base64
import shutil
from contextlib import contextmanager

import pypdfium2
import pytest
from playwright.sync_api import expect, sync_playwright

PHONE = {"width": 375, "height": 700}
DESKTOP = {"width": 1280, "height": 800}
_CHROMIUMS = "chromium-headless-shell", "chromium", "chromium-browser"
# Each of Firefox's processes is slow to start.
_FEW_PROCESSES = {
    "browser.newtab.preload": False,
    "dom.ipc.processCount": 1,
    "dom.ipc.processPrelaunch.enabled": False,
    "extensions.webextensions.remote": False,
    "fission.autostart": False,
}
# A busy machine is not a failure.
PATIENCE_SECONDS = 120

expect.set_options(timeout=1000 * PATIENCE_SECONDS)


@contextmanager
def chromium():
    """While it is open, the thread can run no other event loop, so tests share the fixture `browser`."""
    # The shell is the same engine without the browser around it, and takes half the time.
    program = next(filter(None, map(shutil.which, _CHROMIUMS)), None)
    if not program:
        pytest.skip("chromium is not installed")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=program,
            args=["--disable-gpu", "--disable-quic", "--disable-background-networking"],
        )
        try:
            yield browser
        finally:
            browser.close()


@contextmanager
def watched_page(browser, **options):
    """A page that fails the test if its script throws or its content policy blocks anything.

    Given a browser's context, it is a tab that shares that context's cookies.
    """
    is_context = not hasattr(browser, "new_context")
    page = browser.new_page() if is_context else browser.new_page(**{"viewport": DESKTOP} | options)
    page.set_default_timeout(1000 * PATIENCE_SECONDS)
    problems = []
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on("console", lambda note: problems.append(note.text) if "Security Policy" in note.text else None)
    try:
        yield page
    finally:
        page.close()
    assert problems == []


@contextmanager
def firefox(folder):
    """The system's Firefox, driven by Mozilla's Marionette, since Playwright needs a build of its own."""
    from marionette_driver.marionette import Marionette

    program = shutil.which("firefox-esr") or shutil.which("firefox")
    if not program:
        pytest.skip("firefox is not installed")
    browser = Marionette(
        bin=program,
        app="fxdesktop",
        port=0,
        headless=True,
        prefs=_FEW_PROCESSES,
        workspace=str(folder),
        gecko_log=str(folder / "log"),
    )
    try:
        browser.start_session()
        browser.timeout.implicit = PATIENCE_SECONDS
        yield browser
    finally:
        browser.quit(in_app=False, clean=True)
        browser.cleanup()


def printed_by_firefox(browser):
    """Without shrinking to fit, so that what is too wide is cut off. The client has no method for this."""
    return base64.b64decode(browser._send_message("WebDriver:Print", {"shrinkToFit": False}, key="value"))


def sheets_of(pdf):
    """The text of each sheet, with single spaces."""
    texts = (sheet.get_textpage().get_text_range() for sheet in pypdfium2.PdfDocument(pdf))
    return [" ".join(text.replace("\ufffe", "-").split()) for text in texts]


def scrolls_sideways(page):
    return page.evaluate("document.documentElement.scrollWidth > document.documentElement.clientWidth")
