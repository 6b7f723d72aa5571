"""The editor as a product manager reads it: by roles and by words."""

import pytest
from playwright.sync_api import expect

from tests.frontend.shopper import Shopper

PASTE = """(input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


class Editor:
    """Works with the mouse, and counts its clicks."""

    def __init__(self, page):
        self.page, self.clicks = page, 0

    def field(self, label):
        return self.page.get_by_label(label, exact=True)

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def use(self, control):
        self.clicks += 1
        control.click()

    def press(self, name):
        self.use(self.button(name))

    def tab(self, name):
        self.use(self.page.get_by_role("navigation").get_by_role("button", name=name))

    def type(self, label, text):
        self.clicks += 1
        self.field(label).fill(text)

    def select(self, label, option):
        self.clicks += 2
        self.field(label).select_option(label=option)

    def attach(self, label, file):
        self.field(label).set_input_files(file)

    def paste(self, cell, text):
        cell.evaluate(PASTE, text)

    def settle(self):
        """Waits until the draft is saved and compiled, and the preview has followed."""
        expect(self.page.get_by_role("complementary", name="Preview")).to_have_attribute("aria-busy", "false")

    def preview(self):
        self.settle()
        return Shopper(self.page.frame_locator("iframe"))


class Typist(Editor):
    """Has only a keyboard."""

    def __init__(self, page):
        super().__init__(page)
        page.on("filechooser", lambda _: None)  # or a key can come before the browser intercepts its dialog

    def reach(self, control):
        expect(control).to_be_enabled()
        element = control.element_handle()
        follows = "(element) => document.activeElement.compareDocumentPosition(element)"
        for _ in range(150):
            if not (position := element.evaluate(follows)):
                return
            self.page.keyboard.press("Shift+Tab" if position & 2 else "Tab")
        pytest.fail(f"Tab never reaches {control}")

    def use(self, control):
        self.reach(control)
        self.page.keyboard.press("Space" if control.get_attribute("type") == "checkbox" else "Enter")

    def type(self, label, text):
        self.reach(self.field(label))
        self.page.keyboard.type(text)

    select = type

    def attach(self, label, file):
        self.reach(self.field(label))
        with self.page.expect_file_chooser() as chooser:
            self.page.keyboard.press("Space")
        chooser.value.set_files(file)
