import io
from xml.etree.ElementTree import fromstring

from PIL import Image

from app.configuration.configuration import Configuration
from app.configuration.summary import Summary
from app.pictures.document import picture_svg
from tests.app.configuration.products import written
from tests.app.fixtures import on_sqlite
from tests.app.sessions.shop import Visit, artifact, refusal

PANE = """
variables:
  width: {type: number, min: 100, max: 900, default: 400, unit: mm}
  colour: [{id: red, swatch: "#c00"}, {id: bare, label: "<Bare>", image: "https://cdn.example/bare.png"}]
  handle: boolean
picture:
  - {shape: rectangle, tint: colour, width: width, height: 200, text: colour}
  - {shape: measure, y: 230, width: width, text: width}
  - when: handle
    image: "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 10 30'/>"
    tint: colour
    x: width - 40
    width: 20
"""


def marks(scene, kind):
    return [mark for mark in scene["marks"] if mark["kind"] == kind]


def test_the_picture_follows_the_choices_and_its_files_are_served_for_good(start_service):
    service = start_service(picture_hosts=("https://cdn.example",))
    service.install("pane", artifact(PANE))
    visit = Visit(service, "pane")
    fresh = visit.get("?include=picture")["picture"]
    assert service.get("/catalogues/pane/picture").json() == {"picture": fresh}
    assert [(each["width"], each["colour"]) for each in marks(fresh, "rectangle")] == [(400, "#c00")]
    assert not marks(fresh, "image")

    visit.assign("width", 700)
    scene = visit.assign("handle", True, "?include=picture")["picture"]
    assert visit.get("/summary")["picture"] == scene
    assert marks(scene, "text")[1] | {"number": "700", "unit": "mm"} == marks(scene, "text")[1]
    (handle,) = marks(scene, "image")
    assert (handle["x"], handle["width"], handle["height"]) == (660, 20, 60)

    file = service.get(service.root + handle["image"])
    assert file.headers["content-type"] == "image/svg+xml"
    assert (
        "immutable" in file.headers["cache-control"] and "sandbox" in file.headers["content-security-policy"]
    )
    for wrong in (handle["image"] + "x", handle["image"].replace("/1/", "/2/")):
        assert refusal(service.get(service.root + wrong)) == (404, "unknown_picture")
    assert visit.get("/catalogue")["picture_hosts"] == ["https://cdn.example"]


@on_sqlite
def test_the_console_gets_a_photo_back_scaled_or_hears_what_is_wrong(service):
    def prepare(content):
        return service.post("/admin/pictures", files={"file": ("a.png", content)}, headers=service.admin)

    Image.new("RGB", (3000, 1500)).save(photo := io.BytesIO(), "BMP")  # beyond the limit of other requests
    assert prepare(photo.getvalue()).json()["image"].startswith("data:image/webp;base64,")
    assert refusal(prepare(b"words")) == (422, "bad_picture")


def test_a_document_gets_one_svg_with_its_images_inside_and_its_words_as_text():
    product = written(PANE)
    choices = product.names.assign("handle", True), product.names.assign("colour", "bare")
    scene = Summary(Configuration(product, choices)).picture()
    drawing = fromstring(picture_svg(product.outline, scene))
    assert [each.text for each in drawing.iterfind("{*}text")] == ["<Bare>", "400 mm"]
    assert drawing.find("{*}image").get("href").startswith("data:image/svg+xml;base64,")


def test_a_layer_is_drawn_for_each_instance_that_exists_and_in_as_many_rows_as_it_says():
    product = written("""
        parts: {bay: {variables: {width: [30, 50], boards: {type: number, min: 1, max: 4}}}}
        variables: {bays: {type: part, of: bay, min: 1, max: 3}}
        picture:
          - {each: bays, shape: rectangle, x: sum(earlier.width), width: width, height: 90, rows: boards}
    """)
    wishes = {"bays": 2, "bays[1].width": 50, "bays[2].boards": 2}
    choices = tuple(product.names.assign(*wish) for wish in wishes.items())
    drawn = Summary(Configuration(product, choices)).picture()["marks"]
    boxes = [(each["x"], each["y"], each["width"], each["height"]) for each in drawn]
    assert boxes == [(0, 0, 50, 90), (50, 0, 30, 45), (50, 45, 30, 45)]
