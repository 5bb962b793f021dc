"""Wayside reads North American railroad signals from cab video and says what they mean."""
