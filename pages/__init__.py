"""One file for each page of the dashboard: widgets and layout, and no physics."""
