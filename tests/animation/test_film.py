import io

import numpy as np
import PIL.Image
import PIL.ImageSequence
import pytest
from support import document, pixel

import minirender
from minirender import pipeline
from minirender.cli import main

PAGE = """<style>body { margin: 0 } @keyframes k { to { %s } }
    div { width: 10px; height: 10px; background: #e01234; animation: k %s }</style><div></div>"""
SLIDE = PAGE % ("translate: 44px 4px", "1s linear")


def film(page=SLIDE, **options):
    return minirender.animate(page, **{"fps": 4, "width": 60, "height": 20, **options})


def decode(data):
    frames, delays = [], []
    for frame in PIL.ImageSequence.Iterator(PIL.Image.open(io.BytesIO(data))):
        frames.append(np.array(frame.convert("RGBA")))
        delays.append(frame.info["duration"])
    return np.array(frames), delays


@pytest.mark.parametrize(
    ("animation", "seconds"),
    [
        ("2s 1s 2", 5),
        ("2s infinite", 2),
        ("2s infinite alternate", 4),
        ("2s infinite, k 3s infinite", 6),
        ("2s infinite, k 3s", 4),
        ("11s infinite, k 13s infinite", 13),
        ("9s paused, k 1s", 1),
    ],
)
def test_a_film_lasts_until_all_has_ended_or_looped(animation, seconds):
    assert film(PAGE % ("opacity: 0", animation), fps=1).duration == seconds


def test_a_still_page_and_an_endless_one_give_warnings():
    still, long = film("<p>"), film(PAGE % ("opacity: 0", "1e9s"), fps=0.1)
    assert (len(still), long.duration) == (1, 60)
    assert "nothing moves" in still.warnings[-1]
    assert "give a duration" in long.warnings[-1]


@pytest.mark.parametrize("change", ["rotate: 90deg; opacity: 0", "width: 50px", "background: blue"])
def test_each_frame_is_the_page_at_its_time(change):
    page = PAGE % (change, "0.5s 0.25s")
    for index, frame in enumerate(film(page, duration=1, time=0.1)):
        alone = minirender.render(page, width=60, height=20, time=0.1 + index / 4)
        assert np.array_equal(frame.to_numpy(), alone.to_numpy())


@pytest.mark.parametrize(
    "content",
    [
        "<div class=a><p style='translate: inherit; background: red'>x</p></div>",
        "<span class=a style='animation-name: fade'>x <b>y</b></span>",
        "<table class=a><caption>x</caption><tr class=a><td class=a>x</table>",
        "<style>p::before { content: 'x'; float: left; animation: k 2s }</style><p>",
        "<svg><rect id=r class=a width=9 height=9 /><use href='#r' y=20 /></svg>",
        "<svg class=a><clipPath id=c><rect class=a width=9 height=9 /></clipPath>"
        "<rect width=99 height=9 clip-path='url(#c)' /></svg>",
        "<svg><foreignObject width=99 height=99><p class=a>x</p></foreignObject></svg>",
    ],
)
def test_another_time_of_a_document_equals_a_fresh_render(content):
    page = f"""<style>@keyframes k {{ to {{ translate: 40px }} }} .a {{ animation: k 2s linear }}
        @keyframes fade {{ to {{ opacity: 0 }} }}</style>{content}"""
    first = document(page, width=100)
    start, later = first.render().to_numpy(), first.at(time=1).render().to_numpy()
    assert np.array_equal(later, document(page, width=100, time=1).render().to_numpy())
    assert not np.array_equal(later, start)


def test_layout_runs_once_when_only_transforms_and_opacity_change(monkeypatch):
    calls, lay_out = [], pipeline.lay_out
    monkeypatch.setattr(pipeline, "lay_out", lambda *given: calls.append(1) or lay_out(*given))
    assert len(film(PAGE % ("transform: rotate(9deg); opacity: 0", "1s"))) == 4
    assert len(calls) == 1


def test_frames_share_the_area_that_any_of_them_needs():
    tall = film(height=None)
    assert {(frame.width, frame.height) for frame in tall} == {(60, 13)}
    cropped = film(selector="div")
    assert (cropped.width, cropped.height) == (43, 13)
    assert pixel(cropped[-1], 42, 12) == (0xE0, 0x12, 0x34, 255)


@pytest.mark.parametrize("crop", [{"trim": True}, {"selector": "div"}])
def test_an_empty_frame_adds_nothing_to_the_area(crop):
    growing = film(PAGE % ("scale: 0", "0.5s step-start"), duration=1, **crop)
    assert (growing.width, growing.height, growing.warnings) == (10, 10, ())


@pytest.mark.parametrize("background", ["white", None])
@pytest.mark.parametrize("format", ["gif", "apng", "webp"])
def test_each_format_gives_back_flat_colours_exactly(format, background):
    made = film(background=background)
    frames, delays = decode(made.to_bytes(format))
    expected = np.array([frame.to_numpy() for frame in made])
    assert delays == [250] * 4
    assert np.array_equal(frames[..., 3], expected[..., 3])
    assert np.array_equal(frames[frames[..., 3] > 0], expected[expected[..., 3] > 0])


def test_a_gif_of_many_colours_stays_close_and_leaves_no_trail():
    page = SLIDE + "<body style='height: 64px; background: conic-gradient(red, lime, blue, red)'>"
    made = film(page, width=64, height=64)
    frames, _ = decode(made.to_bytes("gif"))
    assert np.abs(frames[-1].astype(int) - made[-1].to_numpy()).mean() < 2
    assert np.array_equal(frames[2][:, :20], frames[3][:, :20])
    assert np.array_equal(frames[0][:, 11:22], frames[3][:, 11:22])


@pytest.mark.parametrize("fps", [30, 60])
def test_a_gif_keeps_time_though_its_delays_are_coarse(fps):
    _, delays = decode(film(fps=fps).to_bytes("gif"))
    assert (sum(delays), min(delays) >= 20) == (1000, True)


def test_a_strip_holds_the_frames_in_rows():
    made = film()
    strip = made.strip(columns=3)
    assert (made.strip().width, strip.width, strip.height) == (240, 180, 40)
    assert np.array_equal(strip.to_numpy()[20:, :60], made[3].to_numpy())


def test_a_film_plays_in_a_notebook():
    assert 'src="data:image/png;base64,iVBOR' in film()._repr_html_()


@pytest.mark.parametrize("options", [{"fps": 0}, {"fps": "9"}, {"duration": -1}, {"duration": 1e9}])
def test_a_senseless_rate_or_duration_is_an_error(options):
    with pytest.raises(minirender.Error):
        film(**options)


@pytest.mark.parametrize(
    ("flags", "written"),
    [
        ("", ["page.gif"]),
        ("-o a.webp", ["a.webp"]),
        ("--format apng", ["page.png"]),
        ("--columns 2 -o a.jpg", ["a.jpg"]),
        ("-o a-%02d.png --duration 0.5", ["a-00.png", "a-01.png"]),
        ("-o a.mp4", []),
        ("--format frames -o a.png", []),
    ],
)
def test_the_command_writes_what_the_name_asks_for(flags, written, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "page.html").write_text(SLIDE)
    status = main(["animate", "page.html", "--fps=4", "--width=60", *flags.split()])
    assert sorted(path.name for path in tmp_path.iterdir() if path.suffix != ".html") == written
    assert (status, bool(capsys.readouterr().err)) == ((0, False) if written else (2, True))


def test_progress_is_shown_only_when_asked_for(capsys):
    film()
    assert capsys.readouterr().err == ""
    film(progress=True)
    assert "4/4" in capsys.readouterr().err


@pytest.mark.parametrize("part", [slice(1, 3), slice(None, None, -2), slice(9, None)])
def test_a_slice_is_a_list_of_frames(part):
    frames = film()
    assert [each.to_png() for each in frames[part]] == [each.to_png() for each in frames][part]
