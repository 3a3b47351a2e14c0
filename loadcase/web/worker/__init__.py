"""What runs in a browser's worker, in place of the server. Like practice it is pure, and `answering` is the way in."""
