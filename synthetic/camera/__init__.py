"""The camera: how shapes and light become pixels, and what a sensor does to them."""
