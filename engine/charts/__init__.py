"""Charts and documents as plain data, for `render` to draw on screen or on paper."""
