"""Teaching one problem from the steps of its solution. Like marking, it is pure Python and runs in a browser."""
