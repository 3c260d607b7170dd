"""Block formatting contexts: https://drafts.csswg.org/css2/#block-formatting"""
