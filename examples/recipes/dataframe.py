"""A pandas DataFrame as a picture, cropped to the table."""

import pandas as pd

import minirender

CSS = """
table { border-collapse: collapse; font: 16px sans-serif; color: #1b2430 }
caption { padding: 12px; font-size: 20px; font-weight: bold; text-align: left }
th, td { padding: 8px 16px; text-align: right; border-bottom: 1px solid #dde2e8 }
thead th { color: white; background: #0072b2 }
tbody th { text-align: left }
"""

orders = pd.DataFrame(
    {
        "Orders": [1840, 1215, 960, 430],
        "Revenue": [92400, 70150, 41800, 23900],
        "Growth": [0.124, -0.031, 0.058, 0.217],
    },
    index=["North", "East", "South", "West"],
)
table = (
    orders.style.set_caption("Orders by region")
    .format({"Orders": "{:,}", "Revenue": "€{:,}", "Growth": "{:+.1%}"})
    .bar(subset="Revenue", color="#56b4e9", vmin=0)
    .highlight_max(subset="Growth", color="#f0e442")
)
minirender.render(table.to_html(), css=CSS, selector="table", scale=2).save("dataframe.png")
