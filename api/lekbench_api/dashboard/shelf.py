"""The instances that pages offer: the stored ones, the bundled examples, and uploaded files."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from sqlalchemy import Connection, Engine
from starlette.datastructures import FormData, UploadFile

from lekbench.errors import InputError
from lekbench.instances import example_names, load_example
from lekbench.replies import InstanceInfo
from lekbench_api.instances import upload
from lekbench_store.instances import instance_names


@lru_cache(maxsize=1)
def _examples(*names: str) -> list[InstanceInfo]:
    examples = map(load_example, names)
    return [InstanceInfo.model_validate(example, from_attributes=True) for example in examples]


def unstored_examples(conn: Connection) -> list[InstanceInfo]:
    stored = set(instance_names(conn))
    return [example for example in _examples(*example_names()) if example.name not in stored]


def files_of(form: FormData) -> list[UploadFile]:
    # A file field that is left empty still sends a part, without a name.
    return [
        part for part in form.getlist("files") if isinstance(part, UploadFile) and part.filename
    ]


@dataclass
class Intake:
    """What came of uploading some files. One that is refused does not hold up the others."""

    names: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    refusals: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, engine: Engine, files: list[UploadFile], **options: Any) -> "Intake":
        intake = cls()
        for file in files:
            try:
                stored = upload(
                    engine, file.file.read(), filename=file.filename, take_all=True, **options
                )
            except InputError as error:
                intake.refusals.append(str(error))
            else:
                intake.names += [each.name for each in stored]
                intake.warnings += stored[0].warnings
        return intake
