"""Papers, solutions and other printed documents: one model, and an engine for each way to make it a PDF."""
