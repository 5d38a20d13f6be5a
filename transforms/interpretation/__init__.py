"""What the footprints mean: shares, sensitivity, uncertainty and comparison, all from the emission lines."""
