"""Goes through the tutorial in Chromium, and takes the manual's pictures: `make pictures`.

It needs `chromium` and `pdftoppm`.
"""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, expect, sync_playwright

from benchmarks.server import server

PICTURES = Path(__file__).with_name("pictures")
_WIDTH = 1280
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
_FURTHER_LINES = (
    {"tag": "C-2", "size": "DN50", "length": "60", "fluid_temp": "95", "ambient_temp": "20"},
    {"tag": "H-3", "size": "DN80", "length": "120", "fluid_temp": "75", "ambient_temp": "15"},
)


def _keep(picture: Path) -> None:
    """With few colours, a picture of a page is a third of the size."""
    Image.open(picture).convert("RGB").quantize(256).save(picture, optimize=True)


def _take(page: Page, name: str, height: int) -> None:
    page.wait_for_load_state("networkidle")
    picture = PICTURES / f"{name}.png"
    page.screenshot(
        path=picture, full_page=True, clip={"x": 0, "y": 0, "width": _WIDTH, "height": height}
    )
    _keep(picture)


def _one_pipe(page: Page) -> None:
    page.goto("/")
    page.get_by_role("link", name="Insulate a bare line").click()
    page.get_by_label("Nominal size").select_option(label="4 in · DN 100")
    for name, text in {"length": "40", "steam_pressure": "10", "valves": "4"}.items():
        page.locator(f"#id_{name}").fill(text)
    page.wait_for_url("**valves=4**")
    page.locator("h1").click()
    _take(page, "one-pipe", 760)


def _project(page: Page) -> None:
    page.get_by_role("link", name="Add to project").click()
    page.locator("#tag").fill("S-1")
    page.locator("#name").fill("Boiler house")
    page.get_by_role("button", name="Start it with this line").click()
    for row, line in enumerate(_FURTHER_LINES, 3):
        page.get_by_role("button", name="Add a line").first.click()
        for column, text in line.items():
            page.locator(f"[name='cell:{row}:{column}']").fill(text)
            page.keyboard.press("Tab")
            expect(page.locator("#saved")).to_contain_text(text.removeprefix("DN"))
    _take(page, "lines", 660)


def _report(page: Page) -> None:
    page.get_by_role("link", name="Report heading").click()
    page.locator("#client").fill("Example dairy")
    page.locator("#firm").fill("Example firm")
    page.get_by_role("button", name="Save the heading").click()
    page.get_by_text("Plant-wide values, criteria and prices").click()
    page.locator("#plant #id_energy_price").fill("0.05")
    page.get_by_role("button", name="Apply and solve again").last.click()
    _take(page, "plan", 800)
    with page.expect_download() as download:
        page.get_by_role("link", name="PDF", exact=True).first.click()
    first_page = ["pdftoppm", "-png", "-singlefile", "-r", "80"]
    subprocess.run([*first_page, download.value.path(), PICTURES / "report"], check=True)
    _keep(PICTURES / "report.png")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ["INSULATION_DATA_DIR"] = folder
        os.environ.pop("DATABASE_URL", None)
        with server() as (_, port, _), sync_playwright() as playwright:
            chromium = playwright.chromium.launch(
                executable_path=shutil.which("chromium"), args=_QUIET
            )
            page = chromium.new_page(
                base_url=f"http://127.0.0.1:{port}",
                locale="en-GB",
                viewport={"width": _WIDTH, "height": 800},
            )
            _one_pipe(page)
            _project(page)
            _report(page)


if __name__ == "__main__":
    main()
