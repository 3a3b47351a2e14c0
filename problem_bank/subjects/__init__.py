"""What the templates of a subject share: its model, givens, steps, slips and figures.

These arguments mean the same in every subject:

    work: The `Working` that `solve` was given. A function that takes it writes steps, and returns their result.
    name: Of the step, unique in the solution.
    symbol: Of the step or the given, as formulas print it.
    unit: What the result is printed in.
    why: The step's reason, in place of its usual one.
    slips: The formula that each further slip would use in the step.
    also: Other right formulas for the step.
    ask: The words of its question.
    question: The `Question` that it has as a standard quantity.
    sign: The convention of its answer.
    optional: Whether it is asked only where an assignment names it.
    when: The options with which a given exists.
    si: A given's range in SI units.
    us: Its range in US units.

The examples use the names of `problem_bank`, and those of their own subject.
"""
