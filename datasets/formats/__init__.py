"""One module a layout on disk. Each has `save`, which writes a sample's pictures, and `index`, which lists a split."""
