"""Teaching one problem from the steps of its solution. Like the marker, it is pure Python and runs in a browser."""
