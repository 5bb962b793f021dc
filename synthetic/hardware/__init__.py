"""Signal hardware: heads, markers, signs, cab displays, and what they stand on."""
