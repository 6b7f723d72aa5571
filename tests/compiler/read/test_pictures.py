import base64
import io
import zlib

import pytest
import xlsxwriter
from PIL import Image

from compiler.export import to_workbook, to_yaml
from compiler.read import read
from compiler.read.pictures.files import data_uri
from tests.compiler.read.files import error, errors, load, zipped

SPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
SVG = f'<svg {SPACES} viewBox="0 0 8 4">{{}}</svg>'


def photo(colour="red", size=(40, 20), format="PNG", **options):
    Image.new("RGB", size, colour).save(output := io.BytesIO(), format, **options)
    return output.getvalue()


def naming(*images, more=""):
    values = ", ".join(f'{{id: v{at}, image: "{each}"}}' for at, each in enumerate(images))
    return f"variables:\n  top: [{values}]\n{more}"


def stored(catalogue, value=0):
    name = catalogue.outline.variables[0].values[value].image.removeprefix("stored:")
    return base64.b64decode(catalogue.outline.images[name])


def opened(catalogue, value=0):
    return Image.open(io.BytesIO(stored(catalogue, value)))


def warnings(catalogue):
    return [f"{each.location}: {each.message}" for each in catalogue.warnings]


def test_a_photo_in_the_zip_is_turned_upright_scaled_and_rid_of_its_metadata():
    exif = Image.Exif()
    exif[0x0112], exif[0x013B] = 6, "the photographer"
    files = {
        "shop/c.yaml": naming("Oak.JPG"),
        "shop/photos/oak.jpg": photo(size=(2000, 1000), format="JPEG", exif=exif),
    }
    catalogue = load(zipped(files), "c.zip")
    assert (opened(catalogue).format, opened(catalogue).size) == ("WEBP", (320, 640))
    assert b"photographer" not in stored(catalogue)
    assert not catalogue.warnings


@pytest.mark.parametrize(
    ("image", "files", "said"),
    [
        ("oak.png", {}, "did not come with the catalogue"),
        ("oak.png", {"oaks.png": photo()}, "is not in the zip. Did you mean 'oaks.png'?"),
        ("oak.png", {"a/oak.png": photo(), "b/oak.png": photo()}, "Name its folder too."),
        ("oak.png", {"oak.png": b"not a picture"}, "Save it as JPEG, PNG, WebP or SVG."),
        ("oak.png", {"oak.png": photo()[:60]}, "is damaged"),
        ("oak.svg", {"oak.svg": "<svg"}, "is malformed SVG"),
        ("oak.svg", {"oak.svg": SVG.replace(' viewBox="0 0 8 4"', "")}, "has no size"),
        ("data:image/png;base64,AAAAA", {}, "is not whole base64"),
        ("https://cdn.example/oak.png", {}, "add https://cdn.example to VIABLE_PICTURE_HOSTS"),
    ],
)
def test_a_picture_that_will_not_show_gets_a_warning_at_its_place(image, files, said):
    found = warnings(load(zipped({"c.yaml": naming(image), **files}), "c.zip"))
    assert found[0].startswith("c.yaml:2:") and said in found[0]


def test_an_allowed_host_a_path_and_a_small_data_uri_stay_as_written():
    images = "https://eu.cdn.example/oak.png", "/photos/oak.png", data_uri(photo(), "image/png")
    catalogue = read("c.yaml", naming(*images).encode(), ["https://*.cdn.example"])
    assert tuple(value.image for value in catalogue.outline.variables[0].values) == images
    assert not catalogue.warnings


@pytest.mark.parametrize("side", [8_000, 60_000])
def test_too_many_pixels_are_refused_from_the_header_alone(side):
    small = photo()
    header = b"IHDR" + side.to_bytes(4) * 2 + small[24:29]
    claiming = small[:12] + header + zlib.crc32(header).to_bytes(4) + small[33:]
    assert "too many pixels" in error(zipped({"c.yaml": naming("a.png"), "a.png": claiming}), "c.zip")


def test_a_drawing_loses_all_that_could_run_or_fetch():
    inside = (
        '<script>run()</script><rect onclick="run()" width="1"/><foreignObject><p/></foreignObject>'
        '<a xlink:href="javascript:run()"><use xlink:href="#kept"/></a><image href="https://cdn.example/run"/>'
    )
    catalogue = load(zipped({"c.yaml": naming("a.svg"), "a.svg": SVG.format(inside)}), "c.zip")
    assert b"run" not in stored(catalogue) and b"foreignObject" not in stored(catalogue)
    assert b'<use href="#kept"' in stored(catalogue)
    assert "It is shown without them." in warnings(catalogue)[0]


def workbook_with(place):
    with xlsxwriter.Workbook(output := io.BytesIO()) as book:
        book.add_worksheet("Variables").write_column(0, 0, ["Variable", "top"])
        sheet = book.add_worksheet("Values")
        for row, cells in enumerate([["Variable", "Value", "Image"], ["top", "a"], ["top", "b"]]):
            sheet.write_row(row, 0, cells)
        place(sheet)
    return load(output.getvalue(), "c.xlsx")


@pytest.mark.parametrize("how", ["insert_image", "embed_image"])
def test_a_picture_on_or_in_a_cell_belongs_to_its_row(how):
    def place(sheet):
        for row, colour in ((2, "blue"), (1, "red")):
            getattr(sheet, how)(row, 2, "p.png", {"image_data": io.BytesIO(photo(colour, (30, 16)))})

    catalogue = workbook_with(place)
    assert [strongest_of(catalogue, value) for value in range(2)] == ["R", "B"]
    assert not catalogue.warnings


def strongest_of(catalogue, value):
    image = catalogue.outline.variables[0].values[value].image
    content = (
        stored(catalogue, value) if image.startswith("stored:") else base64.b64decode(image.split(",")[1])
    )
    pixel = Image.open(io.BytesIO(content)).convert("RGB").getpixel((0, 0))
    return "RGB"[pixel.index(max(pixel))]


def test_a_picture_elsewhere_on_a_sheet_is_not_dropped_in_silence():
    catalogue = workbook_with(
        lambda sheet: sheet.insert_image(1, 6, "p.png", {"image_data": io.BytesIO(photo())})
    )
    assert warnings(catalogue)[0].startswith("c.xlsx:Values:G2: This picture is not used.")


LAYERS = """
  colour: [{id: red, swatch: "#c00"}, bare]
  width: {type: number, min: 1, max: 3}
picture:
  - {image: wide.png, tint: colour, when: top == v0}
  - {shape: measure, y: 10, width: width * 100, text: width}
"""


@pytest.mark.parametrize(("write", "name"), [(to_yaml, "c.yaml"), (to_workbook, "c.xlsx")])
def test_an_export_needs_no_files_and_keeps_photos_and_layers(write, name):
    files = {"a.png": photo("blue"), "wide.png": photo(size=(3200, 100))}
    source = load(zipped({"c.yaml": naming("a.png", more=LAYERS.lstrip("\n")), **files}), "c.zip")
    again = load(write(source), name)
    assert not again.warnings
    assert strongest_of(again, 0) == "B"
    image, measure = again.outline.picture
    assert (image.tinted_by, measure.shape, measure.variable) == (1, "measure", 2)
    assert source.outline.picture[0].size[0] == again.formulas[image.width].value == 3200


@pytest.mark.parametrize(
    ("layer", "said"),
    [
        ("{image: gone.png}", "did not come with the catalogue"),
        ("{image: 'https://cdn.example/a.png'}", "must come with the catalogue"),
        ("{tint: red}", "It needs an 'image'"),
        ("{shape: rectangle, width: 1}", "needs 'width' and 'height'"),
        ("{shape: measure, width: 1, height: 1}", "either a 'width' or a 'height'"),
        ("{shape: line, width: 1, tint: tops}", "Did you mean 'top'?"),
        ("{shape: line, width: 1, tint: top}", "No value of 'top' has a 'swatch'"),
        ("{shape: line, width: depth}", "There is no variable 'depth'"),
    ],
)
def test_a_faulty_layer_is_an_error_at_its_place(layer, said):
    (found,) = errors(f"variables:\n  top: [a, b]\npicture:\n  - {layer}\n")
    assert found.location.line == 4 and said in found.message
