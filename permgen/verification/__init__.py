"""Checking another program's listing against the definitions and the reference order."""
