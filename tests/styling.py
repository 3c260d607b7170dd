"""Run the style stage alone."""

from minirender.css.media import Device
from minirender.css.values import FontUnits
from minirender.errors import WarningLog
from minirender.limits import Budget, Limits
from minirender.source.html import parse_html
from minirender.source.loader import Access, Loader
from minirender.style.cascade import Cascade
from minirender.style.matching import select
from minirender.style.sheets import collect_sheets

DEVICE = Device(800, 600)


class Styling:
    def __init__(self, html, *, doctype=True, folder=None, device=DEVICE, limits=None, **options):
        budget, self.log = Budget(limits or Limits()), WarningLog()
        url = (folder / "page.html").as_uri() if folder else "file:///page.html"
        self.page = parse_html("<!doctype html>" * doctype + html, url, budget)
        loader = Loader(Access(folder), budget, self.log)
        self.sheets = collect_sheets(self.page, loader, device)
        self.cascade = Cascade(
            self.page, self.sheets, device, loader, lambda _: FontUnits(8, 8, 10, 18), **options
        )
        self.root = self.cascade.run()

    def element(self, selector):
        return select(self.page, selector)[0]

    def style(self, selector="p"):
        return self.cascade.style_of(self.element(selector))

    @property
    def text(self):
        """All that is shown, generated text included."""
        return _text(self.root)

    @property
    def warnings(self):
        return list(self.log.notices)


def _text(node):
    if isinstance(node, str):
        return node
    return "" if node.style.visibility == "hidden" else "".join(map(_text, node.children))


def winner(css, body="<p id=a class=b>", **options):
    """The `order` of the first paragraph: tests number their declarations with it."""
    return Styling(f"<style>{css}</style>{body}", **options).style().order
