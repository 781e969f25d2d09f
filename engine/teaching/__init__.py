"""For the lecture room and the shelf: the worked solution, exercises, lessons and the chart book."""
