"""What concerns the whole picture, before any net sees it."""
