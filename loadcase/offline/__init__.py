"""Packing Loadcase to run with no server: as a SCORM package, or as a static site. `web/worker` is what then runs."""

#: A site's name as a format, and the file that holds a package.
SITE, SCORM_FILE = "site", "scorm.zip"
