import openpyxl
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

ROWS = 2500


@pytest.mark.parametrize("javascript", [True, False])
def test_a_large_workbook_shows_progress_and_downloads(open_page, tmp_path, javascript):
    rows = "".join(f"L-{n},2,{n + 1},{50 + n / 50},20\n" for n in range(ROWS))
    (tmp_path / "plant.csv").write_text("Tag,NPS,Length (m),Temp (C),Ambient (C)\n" + rows)
    page = open_page("/line-list/", java_script_enabled=javascript)
    page.set_input_files("#file", tmp_path / "plant.csv")
    page.get_by_role("button", name="Solve the list").click()

    with page.expect_download(timeout=60_000) as download:
        page.get_by_role("link", name="Excel").click(timeout=60_000)
        expect(page.get_by_role("progressbar")).to_be_visible()
    download.value.save_as(tmp_path / "results.xlsx")
    book = openpyxl.load_workbook(tmp_path / "results.xlsx", read_only=True)
    assert book["Lines"].max_row == ROWS + 1
    expect(page.get_by_text("The file is ready")).to_be_visible()
    if javascript:
        results = Axe().run(page)
        assert not results.violations_count, results.generate_report()
