"""The pages, in groups of tasks. A page's address is its file's stem, and the first is the home page."""

MENU: dict[str, dict[str, str]] = {
    "Design": {
        "home": "Design charts",
    },
    "Nomograms": {},
    "Your data": {},
    "Print and teach": {},
    "Accuracy": {},
}
