"""The accuracy table: real sets and rendered clips through the recognizer, with each failure named and blamed."""
