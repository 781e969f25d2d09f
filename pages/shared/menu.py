"""The pages, in groups of tasks. A page's address is its file's stem, and the first is the home page."""

MENU: dict[str, dict[str, str]] = {
    "Design": {
        "home": "Design charts",
        "plant": "Batch or tunnel",
        "inside": "Inside the food",
    },
    "Nomograms": {
        "tao": "Tao: melting and freezing",
        "bailey": "Bailey: thawing time against h",
        "salvadori": "Salvadori: centre temperature",
        "alignment": "Alignment: fish in water",
    },
    "Your data": {
        "foods": "Foods",
        "batch": "Many cases",
        "fit": "Fit to a trial",
    },
    "Print and teach": {
        "book": "Chart book",
        "solution": "Worked solution",
        "exercises": "Exercises",
        "lessons": "Lessons",
    },
    "Accuracy": {
        "compare": "Compare methods",
        "validation": "Validation",
    },
}
