"""The Celery app, and one run from claim to result."""
