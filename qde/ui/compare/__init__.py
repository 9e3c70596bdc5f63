"""The Compare page: the study that is shown, and a module for each view of it."""
