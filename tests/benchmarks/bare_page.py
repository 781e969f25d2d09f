"""The baseline for the dashboard: one input and a one-line Plotly chart."""

import plotly.express as px
import streamlit as st

air_c = st.number_input("Air (°C)", value=-85.0)
st.plotly_chart(px.line(x=[0, 1, 2], y=[air_c, 0, 1]))
