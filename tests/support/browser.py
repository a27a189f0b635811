"""Headless Chromium. A test that needs it is skipped where it is absent."""

import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright

PHONE = {"width": 375, "height": 700}
DESKTOP = {"width": 1280, "height": 800}


@contextmanager
def chromium():
    """Never keep it for a whole session: while it is open, the thread can run no other event loop."""
    program = shutil.which("chromium") or shutil.which("chromium-browser")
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
    """A page that fails the test if its script throws or its content policy blocks anything."""
    page = browser.new_page(**{"viewport": DESKTOP} | options)
    # A busy machine is not a failure.
    page.set_default_timeout(120_000)
    problems = []
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on("console", lambda note: problems.append(note.text) if "Security Policy" in note.text else None)
    try:
        yield page
    finally:
        page.close()
    assert problems == []


def scrolls_sideways(page):
    return page.evaluate("document.documentElement.scrollWidth > document.documentElement.clientWidth")
