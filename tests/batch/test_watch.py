import io

import PIL.Image

from minirender.cli import main, watch


def test_every_change_is_drawn_and_an_error_does_not_end_it(tmp_path, monkeypatch, capsys):
    page, sheet, late = (tmp_path / name for name in ("page.html", "look.css", "late.css"))
    html = "<link rel=stylesheet href=look.css><body style='margin:0'><div></div>"
    page.write_text(html)
    sheet.write_text("@import 'late.css'; div { height: 5px }")
    edits = [
        lambda: None,
        lambda: sheet.write_text("@import 'late.css'; div { height: 10px }"),
        lambda: late.write_text("div { padding: 1px }"),
        page.unlink,
        lambda: page.write_text(html * 2),
    ]
    heights, naps = [], []

    def nap(_seconds):
        """Every third one makes an edit, which leaves the watcher two to notice it and settle."""
        naps.append(None)
        if len(naps) % 3 == 0:
            picture = page.with_suffix(".png").read_bytes()
            heights.append(PIL.Image.open(io.BytesIO(picture)).height)
            if not edits:
                raise KeyboardInterrupt
            edits.pop(0)()

    monkeypatch.setattr(watch.time, "sleep", nap)
    assert main([str(page), "--watch"]) == 0
    assert heights == [5, 5, 10, 12, 12, 24]
    assert capsys.readouterr().err.count("cannot read") == 1


def test_wrong_use_ends_it_at_once(tmp_path):
    (tmp_path / "page.html").write_text("<hr>")
    assert main(["-", "--watch"]) == 2
    assert main([str(tmp_path / "page.html"), "--watch", "-o", str(tmp_path / "a.txt")]) == 2
