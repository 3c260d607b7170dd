"""The last stage: a scene to Skia calls, to pixels, to PNG."""
