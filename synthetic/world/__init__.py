"""The world around a signal: land, light, weather, and whatever else stands by the line."""
