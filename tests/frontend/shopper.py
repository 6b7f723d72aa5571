"""The configurator as a customer reads it: by roles and by words."""

import re

from playwright.sync_api import expect

PHONE = {"viewport": {"width": 375, "height": 667}, "has_touch": True, "is_mobile": True}


class Shopper:
    def __init__(self, page):
        self.page = page
        self.dialog = page.get_by_role("dialog")
        self.panel = page.get_by_role("complementary")
        self.settle()

    def settle(self):
        """Waits until every action has been answered."""
        expect(self.page.get_by_role("main")).to_have_attribute("aria-busy", "false")

    def option(self, name):
        starts = re.compile(rf"^{re.escape(name)}( |$)".replace("/", r"\/"))
        radio, checkbox, switch = (
            self.page.get_by_role(role, name=starts) for role in ("radio", "checkbox", "switch")
        )
        return radio.or_(checkbox).or_(switch)

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def pick(self, *names):
        for name in names:
            self.option(name).click()
            self.settle()

    def press(self, name):
        self.button(name).click()
        self.settle()

    def rule_out(self, name):
        self.option(name).hover()
        self.press(f"Rule out {name}")

    def enter(self, label, text):
        field = self.page.get_by_role("spinbutton", name=label)
        field.fill(text)
        field.press("Enter")
        self.settle()

    def expect_choices(self, *choices):
        """Oldest first, each as its subject and its answer."""
        expect(self.page.locator(".choices > .choice")).to_have_text(list(reversed(choices)))


def overflows_sideways(page):
    return page.evaluate("document.documentElement.scrollWidth") > page.viewport_size["width"]
