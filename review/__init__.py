"""Runs a ride or an archive through the recognizer, and checks it."""
