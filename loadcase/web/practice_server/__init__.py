"""What practice needs on a server: learners, their store, endless draws, and worksheets."""
