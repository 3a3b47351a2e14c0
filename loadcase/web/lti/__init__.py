"""Loadcase as an LTI 1.3 tool: launches, deep linking, and scores sent to the LMS's gradebook."""
