"""Remakes the pictures in this folder from the examples. Needs Chromium on the PATH.

Run `python -m docs.images.remake` at the root of the checkout.
"""

from datetime import date
from pathlib import Path

from nlagraph import render_audit
from nlagraph.network import Network
from tests.support.browser import chromium
from tests.support.serving import serving

HERE = Path(__file__).parent


def main() -> None:
    audit = Network.load("examples").audit(as_of=date(2025, 1, 1))
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 1100, "height": 760}, device_scale_factor=1.5)
        page.set_content(render_audit(audit, "html"))
        page.screenshot(path=HERE / "report.png")
        # Tall enough that neither the menu nor the legend follows the scrolling.
        page.set_viewport_size({"width": 1100, "height": 4000})
        page.locator(".diagram").first.screenshot(path=HERE / "diagram.png")
        with serving(Network.load("examples")) as url:
            workbench(browser.new_page(viewport={"width": 1200, "height": 560}, device_scale_factor=1.5), url)


def workbench(page, url: str) -> None:
    page.set_default_timeout(120_000)
    page.goto(url)
    page.get_by_role("link", name="aldermoor-eastmere-2024.md").first.click()
    page.get_by_role("button", name="Try it").first.wait_for()
    page.locator(".item", has_text="KB339D").first.evaluate(
        "item => scrollBy(0, item.getBoundingClientRect().top - 160)"
    )
    page.screenshot(path=HERE / "workbench.png")


if __name__ == "__main__":
    main()
