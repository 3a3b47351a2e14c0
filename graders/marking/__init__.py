"""Judging the answers to one problem, by running its solution again."""
