"""Listings as text: writing our own, and reading anybody's."""
