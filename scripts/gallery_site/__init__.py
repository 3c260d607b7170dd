"""The static site that scripts/gallery builds."""
