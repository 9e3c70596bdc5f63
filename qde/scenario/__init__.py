"""One validated description of what to show, and its forms as a link and as a file."""
