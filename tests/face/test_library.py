import gc
import io
import subprocess
import sys

import PIL.Image
import pytest
from support import box_font_path, document, pixel, rect

import minirender

SQUARE = "<div id=a style='width:40px;height:40px;background:lime;{}'></div>"
SVG = "<svg xmlns='http://www.w3.org/2000/svg' {}><rect width='30' height='20' fill='lime'/></svg>"


def size(image):
    return image.width, image.height


def test_with_no_height_the_picture_is_as_tall_as_the_transformed_content():
    assert size(document(SQUARE.format("translate:0 25px"), height=None).render()) == (400, 65)


def test_quirks_mode_does_not_stretch_a_picture_that_fits_its_content():
    assert minirender.render("<body style='margin:0'>" + SQUARE.format("")).height == 40


def test_scale_draws_more_pixels():
    image = document(SQUARE.format(""), scale=2.5).render()
    assert size(image) == (1000, 750)
    assert [pixel(image, n, n)[0] for n in (99, 100)] == [0, 255]


@pytest.mark.parametrize("background", [None, "transparent"])
def test_a_transparent_background_keeps_unpremultiplied_alpha(background):
    image = document(SQUARE.format("opacity:.5"), background=background).render()
    assert pixel(image, 5, 5) == pytest.approx((0, 255, 0, 128), abs=1)
    assert pixel(image, 50, 50)[3] == 0


def test_selector_crops_to_the_transformed_ink_even_outside_the_viewport():
    image = document(SQUARE.format("scale:2 1;outline:3px solid"), selector="#a").render()
    assert size(image) == (92, 46)


def test_selector_leaves_no_margin_around_text():
    html = "<p style='margin:30.5px;width:40px;font:20px/30px Box'>ab"
    assert size(document(html, selector="p", scale=2).render()) == (80, 60)


def test_trim_keeps_what_sticks_out_of_the_page_but_not_what_is_hidden_far_away():
    html = SQUARE.format("box-shadow:0 0 0 15px red") + SQUARE.format("position:fixed;left:-9999px")
    assert size(document(html, height=None, trim=True).render()) == (70, 70)


def test_a_small_plain_picture_needs_no_numpy():
    code = "import sys, minirender; minirender.render('<p>' + 'Some text. ' * 30).to_png(); "
    code += "sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_trim_crops_to_what_is_painted():
    html = "<body style='background:blue'>" + SQUARE.format("margin:30px")
    assert size(document(html, trim=True).render()) == (40, 40)


@pytest.mark.parametrize(
    ("attributes", "options", "wanted"),
    [("width='30' height='20'", {}, (30, 20)), ("viewBox='0 0 30 20'", {}, (30, 20)),
     ("width='30' height='20'", {"width": 90}, (90, 60))],
)  # fmt: skip
def test_an_svg_document_is_drawn_at_its_own_size_or_scaled(attributes, options, wanted):
    image = minirender.render(SVG.format(attributes), **options)
    assert size(image) == wanted
    assert pixel(image, -1, -1) == (0, 255, 0, 255)


@pytest.mark.parametrize(
    ("name", "kind"), [("a.PNG", "PNG"), ("a.jpg", "JPEG"), ("a.webp", "WEBP")]
)
def test_the_ending_chooses_the_format(tmp_path, name, kind):
    document(SQUARE.format("")).render().save(tmp_path / name)
    with PIL.Image.open(tmp_path / name) as saved:
        assert saved.format == kind
        assert saved.convert("RGB").getpixel((9, 9)) == pytest.approx((0, 255, 0), abs=3)


def test_png_numpy_and_pil_hold_the_same_pixels():
    image = document("Text", background=None).render()
    decoded = PIL.Image.open(io.BytesIO(image.to_png())).convert("RGBA")
    assert decoded.tobytes() == image.to_pil().tobytes() == image.to_numpy().tobytes()


def test_a_query_that_misses_names_its_selector():
    with pytest.raises(minirender.QueryError, match="#nothing"):
        document("").query("#nothing")


def test_a_broken_inline_has_a_rectangle_for_each_line():
    page = document("<p style='margin:0;width:50px;font:10px/1 Box'><b>abc de</b>")
    assert page.query("b").client_rects() == [(0, 0, 30, 10), (0, 10, 20, 10)]
    assert rect(page, "b") == (0, 0, 30, 20)


def test_resolved_values_are_the_used_ones():
    page = document("<p style='position:absolute;right:10%;width:50%;margin:1.3px 2%'>")
    values = [page.query("p").computed(name) for name in ("width", "left", "margin")]
    assert values == ["200px", "144px", "1.3px 8px"]


@pytest.mark.parametrize(
    "options",
    [{"width": 0}, {"scale": float("nan")}, {"height": "9"}, {"background": "grean"}, {"widht": 1},
     {"root": "no/such"}, {"fonts": ["no.ttf"]}, {"css": "no.css"}, {"scroll": {"p": 3}},
     {"hosts": ["http://a/"]}, {"color_scheme": "blue"}, {"limits": 3}, {"fetch": 1}],
)  # fmt: skip
def test_a_senseless_option_is_named(options):
    with pytest.raises(minirender.OptionError, match=next(iter(options))):
        minirender.render("<p>", **options)


def test_strict_turns_a_warning_into_an_error():
    assert "gone.png" in document("<img src=gone.png>").render().warnings[0]
    with pytest.raises(minirender.StrictError, match=r"gone\.png"):
        document("<img src=gone.png>", strict=True).render()


def test_the_processs_settings_are_left_as_they_were():
    before = sys.getrecursionlimit()
    image = minirender.render("<div>" * 512 + "x", fonts=box_font_path())
    assert image.height > 16
    assert sys.getrecursionlimit() == before
    assert gc.isenabled()


def test_missing_skia_libraries_get_the_line_that_installs_them(tmp_path):
    (tmp_path / "skia.py").write_text("raise ImportError('libEGL.so.1: cannot open')")
    code = f"import sys; sys.path.insert(0, {str(tmp_path)!r}); "
    code += "import minirender.cli; minirender.cli.main(['page.html'])"
    said = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr
    assert "apt-get install libegl1" in said
    assert said.count("\n") == 1


def test_with_both_sides_given_an_svg_lies_in_that_viewport():
    image = minirender.render(SVG.format("width='30' height='20'"), width=90, height=60)
    assert (size(image), pixel(image, 29, 19)[0], pixel(image, 30, 19)[0]) == ((90, 60), 0, 255)
