"""The templates and the style that reports, notebooks and the dashboard share."""
