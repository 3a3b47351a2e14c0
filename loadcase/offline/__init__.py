"""Packing the marker to run with no server: as a SCORM package, or as a static site. `web/worker` is what then runs."""
