"""Where a signal stands, and whose track it governs."""
