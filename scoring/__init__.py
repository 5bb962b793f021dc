"""Readings against labels: accuracy and speed."""
