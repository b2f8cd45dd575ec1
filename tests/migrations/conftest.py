from tests.service import migrated_url  # noqa: F401
