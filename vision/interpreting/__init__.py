"""From those chances to the appearances that they allow, and to a reading."""
