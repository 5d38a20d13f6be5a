"""Everything that leaves: publishing, history, exports and reports."""
