"""Sharing long work: a cache, a fair lock and worker processes. None knows what a run is."""
