"""Drawing a chart's description: Plotly for the screen, Matplotlib for paper, from one layout."""
