"""A study as Plotly figures. They take their text colour from the page, so suit any theme."""
