"""Practice: endless problems with hints, for anyone, with no account.

This package is pure. A `Host` gives it its problems, its store and its addresses, so the same handlers and templates
run on a server and in a browser's worker. `app.respond` is the way in.
"""
