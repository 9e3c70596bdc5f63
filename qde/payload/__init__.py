"""What the browser is sent: recordings of runs, and what is worked out from them."""
