"""The pseudo-classes and pseudo-elements that Chromium knows. Any other drops its whole rule."""


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


STATES = _names(
    """root scope empty hover link visited any-link -webkit-any-link defined open checked
    default indeterminate disabled enabled required optional read-only read-write
    placeholder-shown valid invalid in-range out-of-range"""
)
INERT_STATES = _names(
    """active focus focus-visible focus-within target target-current host modal
    popover-open fullscreen picture-in-picture autofill user-valid user-invalid current past future
    active-view-transition xr-overlay -webkit-autofill -webkit-drag -webkit-full-screen
    -webkit-full-screen-ancestor -webkit-full-page-media window-inactive horizontal vertical
    decrement increment start end double-button single-button no-button corner-present"""
)
"""Never true of a page that nobody is using."""
INERT_FUNCTIONS = _names("host host-context state active-view-transition-type")

ONE_COLON_ELEMENTS = _names("before after first-line first-letter")
STATELESS_ELEMENTS = ONE_COLON_ELEMENTS | {"marker", "placeholder", "selection", "backdrop"}
"""No pseudo-class may follow these."""
ELEMENTS = STATELESS_ELEMENTS | _names(
    """file-selector-button details-content cue cue() part() slotted() highlight() target-text
    search-text spelling-error grammar-error checkmark picker() picker-icon column scroll-marker
    scroll-marker-group scroll-button() view-transition view-transition-group()
    view-transition-image-pair() view-transition-old() view-transition-new()"""
)
ELEMENT_ALIASES = {
    "-webkit-input-placeholder": "placeholder",
    "-webkit-file-upload-button": "file-selector-button",
}
