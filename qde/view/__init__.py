"""What is shown: Plotly figures, the stage's payload, and exports. Knows nothing of Streamlit."""
