"""What a marking run leaves in its folder."""
