import openpyxl
import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.line_list.plants import EXPECTED, FILES, HEADER, ROWS, as_xlsx


@pytest.mark.parametrize("javascript", [True, False])
def test_upload_correct_sort_download_and_delete(open_page, tmp_path, javascript):
    rows = [
        [cell.replace("elastomeric", "C").replace("Length (m)", "Length") for cell in row]
        for row in (HEADER, *ROWS)
    ]
    (tmp_path / "plant.xlsx").write_bytes(as_xlsx(rows))
    page = open_page("/line-list/", java_script_enabled=javascript)
    page.set_input_files("#file", tmp_path / "plant.xlsx")
    page.get_by_role("button", name="Solve the list").click()

    expect(page.get_by_text("Which unit is column C")).to_be_visible()
    page.select_option("#column-C", label="Length, m")
    page.get_by_label("Insulation “C”").select_option(label="Elastomeric foam")
    page.fill("#id_max_loss", "100")
    page.get_by_role("button", name="Apply").first.click()
    expect(page.locator(".headline")).to_contain_text("6 of 6")
    expect(page.get_by_text("Best opportunities")).to_be_visible()

    page.click("#sort-total_loss_w")
    expect(page.locator(".lines tbody th").first).to_have_text("HO-402")
    page.select_option("#only", "fails")
    if not javascript:
        page.get_by_role("button", name="Filter").click()
    expect(page.locator(".lines tbody th")).to_have_text(["HO-402", "ST-205"])

    with page.expect_download() as download:
        page.get_by_role("link", name="Excel").click()
    download.value.save_as(tmp_path / "out.xlsx")
    header, *lines = openpyxl.load_workbook(tmp_path / "out.xlsx")["Lines"].values
    assert {line[0]: line[header.index("Total loss (W)")] for line in lines} == pytest.approx(
        EXPECTED, rel=0.005
    )

    page.locator("summary", has_text="Delete").click()
    page.get_by_role("button", name="Delete for good").click()
    expect(page.get_by_text("The list was deleted")).to_be_visible()


def test_a_list_of_codes_goes_from_upload_to_pdf(open_page, tmp_path):
    page = open_page("/line-list/")
    page.set_input_files("#file", FILES / "faults" / "13-code-without-thickness.csv")
    page.get_by_role("button", name="Solve the list").click()
    expect(page.locator(".headline")).to_contain_text("0 of 2")

    page.get_by_role("button", name="Start from a rule for personnel protection").click()
    expect(page.locator(".headline")).to_contain_text("1 of 2")
    page.get_by_label("Insulation “HC”").select_option(label="Stone wool pipe section")
    page.get_by_text("Rule for “HC”").click()
    page.fill("[name='rule:HC:max_loss']", "40")
    # Enter applies what was typed, and presses no suggestion.
    page.press("[name='rule:HC:max_loss']", "Enter")
    expect(page.get_by_text("2 lines sized")).to_be_visible()

    page.get_by_role("link", name="view-only link").click()
    expect(page.get_by_text("This link is view-only.")).to_be_visible()
    expect(page.locator("form[method=post]")).to_have_count(0)
    with page.expect_download() as download:
        page.get_by_role("link", name="PDF").click()
    download.value.save_as(tmp_path / "plant.pdf")
    pages = PdfReader(tmp_path / "plant.pdf").pages
    assert any("Lines that were sized" in one.extract_text() for one in pages)


def test_every_result_of_the_example_shows_without_scrolling_sideways(open_page):
    page = open_page("/line-list/")
    page.get_by_role("button", name="Try an example").click()
    frame = page.locator("#lines .scroll")
    for width in (1280, 1024, 390):
        page.set_viewport_size({"width": width, "height": 900})
        expect(page.locator("#sort-stock_thickness_mm")).to_be_visible()
        assert frame.evaluate("frame => frame.scrollWidth <= frame.clientWidth"), width
