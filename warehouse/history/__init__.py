"""What outlives a release: the archive, why footprints moved, and closed periods."""
