"""From choices to an order: prices, the budget, taking back, completion, the summary and sharing."""

from playwright.sync_api import expect

from tests.frontend.shopper import Shopper


def test_an_option_shows_what_it_and_its_consequences_add(shop, desk):
    shopper = shop(desk)
    expect(shopper.panel).to_contain_text("Total €1,000.00")
    expect(shopper.option("Slate")).to_contain_text("+€400")  # 350, and 50 for the steel legs
    shopper.pick("Slate")
    expect(shopper.panel).to_contain_text("Total €1,400.00")
    expect(shopper.option("Glass")).to_contain_text("−€200")


def test_a_budget_blocks_what_it_cannot_pay_for_until_it_is_given_up(shop, desk):
    shopper = shop(desk)
    shopper.enter("Budget", "1300")
    expect(shopper.option("Slate")).to_contain_text("€100 over budget")
    shopper.pick("Slate")
    expect(shopper.dialog).to_contain_text("This is over your budget")
    expect(shopper.dialog).to_contain_text("That costs at least €1,400.00, which is €100.00 over the budget.")
    expect(shopper.dialog.locator(".repair li")).to_have_text(["Budget: €1,300.00"])
    shopper.press("Give up and continue")
    shopper.expect_choices("Top Slate")

    shopper.enter("Budget", "10")
    expect(shopper.dialog).to_contain_text("This is not possible")
    expect(shopper.dialog).to_contain_text("at least €1,000.00, which is €990.00 over")


def test_undo_and_redo_answer_to_the_usual_keys(shop, desk):
    shopper = shop(desk)
    shopper.pick("Glass", "Wood")
    for _ in range(3):
        shopper.page.keyboard.press("Control+z")
    shopper.settle()
    shopper.expect_choices()
    expect(shopper.dialog).to_be_hidden()
    shopper.page.keyboard.press("Control+Shift+z")
    shopper.page.keyboard.press("Control+y")
    shopper.expect_choices("Top Glass", "Legs Wood")


def test_any_choice_can_be_withdrawn_or_all_of_them(shop, desk):
    shopper = shop(desk)
    shopper.pick("Glass", "Wood", "Lamp")
    shopper.press("Withdraw Top: Glass")
    shopper.expect_choices("Legs Wood", "Extras Lamp")
    shopper.press("Start over")
    shopper.expect_choices()


def test_completion_at_the_lowest_price_is_one_action(shop, desk):
    shopper = shop(desk)
    shopper.pick("Glass")
    shopper.press("Lowest price")
    expect(shopper.panel).to_contain_text("Total €1,200.00")
    expect(shopper.panel).to_contain_text("filled in for you")
    shopper.press("Undo")
    expect(shopper.panel).not_to_contain_text("filled in for you")
    shopper.expect_choices("Top Glass")


def test_the_summary_adds_up_downloads_and_prints_without_its_buttons(shop, desk):
    shopper = shop(desk, color_scheme="dark")
    page = shopper.page
    shopper.pick("Slate", "Lamp")
    shopper.button("Summary").click()
    amounts = page.get_by_role("cell").filter(has_text="€")
    expect(amounts).to_have_text(["€1,000.00", "€350.00", "€50.00", "€30.00", "€1,430.00"])
    expect(page.get_by_role("row", name="Slate")).to_contain_text("TOP-3")
    with page.expect_download() as download:
        shopper.button("Download CSV").click()
    assert "TOP-3" in download.value.path().read_text(encoding="utf-8")

    page.emulate_media(media="print")
    expect(page.get_by_role("button")).to_have_count(0)
    expect(page.get_by_role("article")).to_have_css("background-color", "rgb(255, 255, 255)")


def test_the_summary_survives_a_reload_and_back_leads_to_the_options(shop, desk):
    shopper = shop(desk)
    shopper.pick("Glass")
    for go_back in (shopper.page.go_back, shopper.button("Back to the options").click):
        shopper.button("Summary").click()
        shopper.page.reload()
        expect(shopper.page.get_by_role("row", name="Total")).to_contain_text("€1,200.00")
        go_back()
        shopper.expect_choices("Top Glass")


def test_a_share_link_opens_a_copy_and_spares_the_readers_own(shop, desk):
    author, reader = shop(desk), shop(desk)
    author.pick("Glass")
    reader.pick("Slate")
    author.press("Share")
    expect(author.button("Copy")).to_be_enabled()

    reader.page.goto(author.dialog.get_by_label("Link").input_value())
    reader.pick("Wood")
    reader.page.reload()
    reader.expect_choices("Top Glass", "Legs Wood")
    author.page.reload()
    author.expect_choices("Top Glass")

    own = reader.page.context.new_page()
    own.goto(f"/c/{desk}")
    Shopper(own).expect_choices("Top Slate")


def test_words_and_money_follow_the_reader(shop, desk):
    shopper = shop(desk, locale="de-DE")
    page = shopper.page
    expect(page.get_by_role("heading", level=1)).to_have_text("Schreibtisch")
    expect(page.locator("html")).to_have_attribute("lang", "de")
    expect(shopper.panel).to_contain_text("Gesamt 1.000,00 €")
    shopper.pick("Glas", "Drawer")
    expect(shopper.dialog).to_contain_text("An Glas hält keine Schublade.")
    shopper.press("Auswahl behalten")

    page.get_by_label("Sprache").select_option("en")
    page.reload()
    expect(page.get_by_role("heading", level=1)).to_have_text("Writing desk")
    expect(shopper.panel).to_contain_text("Total 1.200,00 €")


def test_an_unknown_product_or_link_says_so(visit, desk):
    expect(visit("/c/unknown").get_by_role("heading")).to_have_text("This product is not available.")
    expect(visit(f"/c/{desk}?share=unknown").get_by_role("heading")).to_contain_text("no longer leads")
