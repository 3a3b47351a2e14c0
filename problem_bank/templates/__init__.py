"""The bank: a folder for each topic, and a file for each template, named after its id."""
