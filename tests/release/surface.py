"""All that is declared public, by part."""

import lekbench
from tests.release import command_surface, http_surface, python_surface


def record(folder):
    with lekbench.Client(data_dir=folder / "stack", workers=0) as client:
        routes = http_surface.describe(client.url)
    return {
        "python": python_surface.describe(),
        "commands": command_surface.describe_commands(),
        "algorithms": command_surface.describe_algorithms(),
        "http": routes,
    }
