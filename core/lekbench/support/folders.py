"""Where lekbench keeps what outlives a command."""

import os
from pathlib import Path

from platformdirs import user_data_path


def data_dir(chosen: Path | str | None = None) -> Path:
    """The chosen folder, else `LEKBENCH_DATA_DIR`, else the platform's. It may not exist yet."""
    folder = chosen or os.environ.get("LEKBENCH_DATA_DIR") or user_data_path("lekbench", False)
    return Path(folder).expanduser().resolve()
