from tests.service import closed_port, http, migrated_url, routes, store  # noqa: F401
