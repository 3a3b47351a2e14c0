"""From an assignment and a roster to an edition, its papers and its question banks."""
