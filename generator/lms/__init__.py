"""Question banks that an LMS imports and marks by itself."""
