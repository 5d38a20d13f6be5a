"""Files in, typed and validated frames out."""
