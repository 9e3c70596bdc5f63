"""Runs as files: web pages, films and CSV."""
