import pytest
from playwright.sync_api import expect

from harness.servers import service_in_thread
from tests.app.sessions.shop import BIKE, artifact
from tests.frontend.shopper import Shopper
from tests.operations.proxy import caddy

# `handle_path` takes the path off, and `handle` leaves it on. All else is the shop's.
CADDYFILE = """{
  admin off
}
:8080 {
  DIRECTIVE /configure/* {
    reverse_proxy UPSTREAM
  }
  handle /shop {
    header Content-Type text/html
    respond "<title>Shop</title><body><script src='/configure/embed.js' data-catalogue='bike'></script>"
  }
  handle {
    respond 404
  }
}
"""


@pytest.mark.parametrize("directive", ["handle_path", "handle"])
def test_every_page_works_under_a_path(visit, tmp_path, directive):
    with service_in_thread(f"sqlite:///{tmp_path}/viable.db", root_path="/configure") as service:
        service.install("bike", artifact(BIKE))
        text = CADDYFILE.replace("DIRECTIVE", directive).replace("UPSTREAM", service.root)
        with caddy(tmp_path, text) as url:
            page, failed = visit(f"{url}/configure/"), []
            page.on("response", lambda answer: answer.status >= 400 and failed.append(answer.url))
            page.get_by_role("link", name="Bike").click()
            shopper = Shopper(page)
            shopper.pick("carbon")
            shopper.expect_choices("frame carbon")
            shopper.button("Share").click()
            expect(shopper.dialog.get_by_role("textbox")).not_to_have_value("")
            assert shopper.dialog.get_by_role("textbox").input_value().startswith(f"{url}/configure/c/bike?")

            page.goto(f"{url}/configure/admin")
            page.get_by_label("Admin token").fill(service.admin["Authorization"].split()[1])
            page.get_by_role("button", name="Sign in").click()
            expect(page.get_by_role("link", name="bike v1")).to_be_visible()
            page.get_by_role("link", name="API reference").click()
            expect(page.get_by_role("heading", name="Routes")).to_be_visible()
            page.goto(f"{url}/shop")
            expect(page.frame_locator("iframe").get_by_role("radio", name="carbon")).to_be_visible()
            assert [each for each in failed if not each.endswith("favicon.ico")] == []
