from tests.service import migrated_url, store  # noqa: F401
