"""The buckling of columns."""

from problem_bank.kit.topics import Topic

TOPIC = Topic("Columns", order=1000)
LEVELS = {
    "euler-column-load": "basic",
    "secant-formula-column": "advanced",
}
