"""The program without its window: one module for each command, and `python_api` for the public functions.

`arguments` declares the flags, `request` holds the search that commands and functions share, and `console`,
`progress`, `summary` and `outputs` deliver a result.
"""
