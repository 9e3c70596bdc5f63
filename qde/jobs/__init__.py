"""One service for all long work: its workers, its queue and its cache. None knows what a run is."""
