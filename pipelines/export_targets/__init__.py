"""Targets of `export --to NAME`: the module `NAME.py`, with `export(workspace, settings, say)`.

It prints what it wrote. Files go to `workspace.exports`.
"""
