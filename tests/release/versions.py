"""The algorithms that may find something else than in a release, under a new version."""

from typing import NamedTuple


class NewVersion(NamedTuple):
    version: str
    # With these parameters it must still find what the release found.
    same_with: dict | None = None


# By release and algorithm. A version is the algorithm's, a slash, and the problem's.
NEW_VERSIONS = {
    ("0.1.0", "dbmo-memetic"): NewVersion("2/1", same_with={"mates": 1}),  # Mates are distinct.
}


def check_run(release, algorithm, params, then, now):
    """`then` and `now` each hold the `version` and what it `found`."""
    if now["version"] != then["version"]:
        allowed = NEW_VERSIONS.get((release, algorithm))
        assert allowed and allowed.version == now["version"], (  # noqa: PT018
            f"{algorithm} has version {now['version']}, so its stored runs are no longer reused; "
            "if that is meant, list it in tests/release/versions.py"
        )
        if allowed.same_with is None or not allowed.same_with.items() <= params.items():
            return
    assert now["found"] == then["found"], (
        f"{algorithm} {now['version']} finds {now['found']}, and in {release} {then['found']}"
    )
