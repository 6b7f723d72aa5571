from playwright.sync_api import expect

from tests.frontend.shopper import PHONE, Shopper
from tests.frontend.sources import DESK


def test_an_example_is_configured_to_completion_from_the_start_page(example, visit):
    example("bike")
    page = visit("/")
    page.get_by_role("link", name="City bike").click()
    shopper = Shopper(page)
    shopper.pick("Carbon", "Signal red", "Drop")
    shopper.press("Complete for me")
    expect(shopper.panel).to_contain_text("Your configuration is complete.")
    total = shopper.panel.locator("strong").inner_text()
    shopper.button("Summary").click()
    expect(page.get_by_role("row", name="Total")).to_contain_text(total)


def test_each_standing_has_a_word_or_a_mark_of_its_own(shop, desk):
    shopper = shop(desk)
    expect(shopper.option("Oak")).to_contain_text("Default")
    shopper.rule_out("Glass")
    shopper.pick("Slate")
    expect(shopper.option("Slate")).to_be_checked()
    expect(shopper.option("Steel")).to_contain_text("Required")
    expect(shopper.option("Wood")).to_contain_text("Unavailable")
    shopper.rule_out("Tray")
    expect(shopper.option("Tray")).to_contain_text("Ruled out")
    marks = [
        shopper.option(name).locator(".mark").inner_html()
        for name in ("Slate", "Steel", "Wood", "Tray", "Oak")
    ]
    assert len(set(marks)) == len(marks)


def test_one_of_several_ruled_out_values_is_allowed_again(shop, desk):
    shopper = shop(desk)
    shopper.rule_out("Wood")
    shopper.rule_out("Steel")
    shopper.expect_choices("Legs Not Wood, Steel")
    expect(shopper.option("Trestle")).to_contain_text("Required")
    shopper.press("Allow Wood again")
    shopper.expect_choices("Legs Not Steel")


def test_a_blocked_value_says_why_and_offers_the_repair(shop, desk):
    shopper = shop(desk)
    shopper.pick("Glass", "Wood", "Drawer")
    expect(shopper.dialog).to_contain_text("A drawer cannot be screwed to glass.")
    expect(shopper.dialog.locator(".repair li")).to_have_text(["Top: Glass"])
    expect(shopper.dialog.locator(".outcome")).to_contain_text("Instead Top: Oak")
    expect(shopper.dialog.locator(".outcome")).to_contain_text("New total €1,080.00 (−€120)")
    shopper.press("Keep my choices")
    shopper.expect_choices("Top Glass", "Legs Wood")

    shopper.pick("Drawer")
    shopper.press("Give up and continue")
    shopper.expect_choices("Legs Wood", "Drawer Yes")
    shopper.press("Undo")
    shopper.expect_choices("Top Glass", "Legs Wood")


def test_of_many_rules_the_authors_words_show_and_the_rest_unfold(shop, upload):
    variables = [f"  link{at}: boolean" for at in range(14)]
    rules = [f"  - link{at} => link{at + 1}" for at in range(12)]
    last = "  - {rule: link12 => not link13, message: The chain has an end.}"
    shopper = shop(
        upload("chain.yaml", "\n".join(["variables:", *variables, "rules:", *rules, last])), **PHONE
    )
    shopper.pick("link13", "link0")
    reasons = shopper.dialog.locator(".reasons").get_by_role("listitem")
    expect(reasons).to_have_text(["The chain has an end."])
    expect(shopper.button("Give up and continue")).to_be_in_viewport()
    shopper.dialog.get_by_text("More rules (12)").click()
    expect(reasons).to_have_count(13)


def test_switching_from_a1_and_b1_to_a2_and_b2(shop, pairs):
    shopper = shop(pairs)
    shopper.pick("A1", "B1")
    expect(shopper.option("A2")).to_contain_text("Unavailable")
    shopper.pick("A2")
    expect(shopper.dialog).to_contain_text("Like goes with like.")
    shopper.press("Give up and continue")
    expect(shopper.option("A2")).to_be_checked()
    expect(shopper.option("B2")).to_be_checked()
    shopper.expect_choices("A A2")


def test_entailment_is_announced_and_the_count_is_left_to_the_console(shop, pairs):
    shopper = shop(pairs)
    expect(shopper.panel).not_to_contain_text("possible combinations")
    expect(shopper.panel).not_to_contain_text("Every remaining")
    shopper.pick("A1")
    expect(shopper.panel).to_contain_text("Every remaining combination is valid.")


def test_a_full_set_blocks_the_rest_and_any_repair_can_be_taken(shop, desk):
    shopper = shop(desk)
    expect(shopper.page.get_by_text("Choose up to 2")).to_be_visible()
    shopper.pick("Lamp", "Tray", "Shelf")
    expect(shopper.dialog.locator(".repair")).to_have_count(2)
    shopper.dialog.locator(".repair", has_text="Tray").get_by_role("button").click()
    shopper.expect_choices("Extras Lamp", "Extras Shelf")
    shopper.pick("Lamp")
    shopper.expect_choices("Extras Shelf")


def test_a_set_says_when_it_does_not_apply(shop, upload):
    shopper = shop(upload("desk.yaml", DESK.replace("    max: 2\n", "    max: 2\n    when: top != slate\n")))
    extras = shopper.page.locator(".field", has_text="Extras")
    expect(extras).to_contain_text("Choose up to 2")
    shopper.pick("Slate")
    expect(extras).to_contain_text("Does not apply")


def test_a_long_list_is_searched(shop, desk):
    shopper = shop(desk)
    shopper.page.get_by_role("button", name="Lining").click()
    shopper.page.get_by_role("searchbox", name="Search in Lining").fill("OLI")
    expect(shopper.page.get_by_role("radiogroup", name="Lining").get_by_role("radio")).to_have_count(1)
    shopper.pick("olive")
    expect(shopper.option("Drawer")).to_contain_text("Required")


def test_the_search_finds_a_variable_by_one_of_its_values(shop, desk):
    shopper = shop(desk)
    search = shopper.page.get_by_role("searchbox", name="Search options")
    search.fill("tréstle")
    expect(shopper.page.get_by_role("main").get_by_role("heading", level=3)).to_have_text(["Legs"])
    shopper.pick("Trestle")
    shopper.expect_choices("Legs Trestle")
    search.fill("nothing of the kind")
    expect(shopper.page.get_by_text("No option matches.")).to_be_visible()


def test_a_slider_shows_the_valid_ranges_and_steps_over_a_gap(shop, desk):
    shopper = shop(desk)
    shopper.pick("Trestle")
    shopper.enter("Width", "120")
    expect(shopper.page.get_by_text("Possible: 100 – 120 · 160 – 200 cm")).to_be_visible()
    shopper.page.get_by_role("slider").press("ArrowRight")
    shopper.expect_choices("Legs Trestle", "Width 160 cm")


def test_a_typed_number_is_explained_or_corrected(shop, desk):
    shopper = shop(desk)
    shopper.pick("Trestle")
    shopper.enter("Width", "140")
    expect(shopper.dialog).to_contain_text("Trestles come narrow or wide.")
    shopper.press("Keep my choices")
    shopper.enter("Width", "101")
    shopper.dialog.get_by_role("button", name="102.5").click()
    shopper.expect_choices("Legs Trestle", "Width 102.5 cm")
    shopper.page.get_by_role("spinbutton", name="Width").press_sequentially("e\n")
    shopper.settle()
    shopper.expect_choices("Legs Trestle", "Width 102.5 cm")
    shopper.enter("Width", "")
    shopper.expect_choices("Legs Trestle")


def test_a_radio_button_of_a_tree_replaces_its_rival_in_one_action(shop, phone):
    shopper = shop(phone)
    expect(shopper.option("OLED")).to_be_hidden()
    shopper.pick("GPS", "Colour", "OLED")
    expect(shopper.option("Paper")).to_contain_text("Unavailable")
    expect(shopper.option("Basic")).not_to_contain_text("Unavailable")
    shopper.pick("Basic")
    shopper.expect_choices("Phone GPS", "Screen Basic")
    shopper.press("Undo")
    shopper.expect_choices("Phone GPS", "Screen Colour", "Colour OLED")


def test_a_large_tree_renders_only_what_is_near_the_screen(shop, crowd):
    shopper = shop(crowd)
    page, rendered = shopper.page, shopper.page.locator(".option")
    with page.expect_response("**/assign?view=delta*") as answer:
        shopper.pick("G0_0")
    assert len(answer.value.json()["domains"]) == 2
    expect(shopper.option("G0_7").locator(".difference")).to_contain_text("7")
    expect(shopper.option("G0_12")).to_be_attached()
    assert rendered.count() < 150

    page.mouse.wheel(0, 20_000)
    expect(shopper.option("G0_12")).to_have_count(0)
    assert rendered.count() < 150

    page.get_by_role("searchbox").fill("G59_49")
    expect(shopper.option("G59_49")).to_contain_text("Unavailable")


def test_markup_in_a_catalogue_stays_text(shop, upload, visit, console):
    slug = upload("markup.yaml")
    shopper = shop(slug)
    shopper.pick("plain", "<u>first</u>")
    expect(shopper.dialog).to_contain_text("<u>message</u>")
    expect(shopper.page.locator("u, body img, body script")).to_have_count(0)
    shopper.press("Give up and continue")
    shopper.expect_choices("<u>variable</u> <u>first</u>")
    expect(shopper.option("toString")).to_contain_text("Required")
    shopper.button("Summary").click()

    others = {
        shopper.page: "<u>first</u>",
        visit("/"): "<img src=x",
        console(f"catalogues/{slug}/1/try"): "<u>section",
    }
    for page, text in others.items():
        expect(page.locator("body")).to_contain_text(text)
        expect(page.locator("u, img[onerror], body script")).to_have_count(0)
        assert page.title() != "run"
