"""Reports: one content model, sections that several kinds share, and a renderer for each format."""
