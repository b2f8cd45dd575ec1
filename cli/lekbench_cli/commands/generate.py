"""`lekbench instances generate`: seeded instances."""

import inspect
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, get_args, get_origin

import typer

from lekbench_cli.help_text import App, Group
from lekbench_cli.options import DataDir
from lekbench_cli.output import JsonFlag, print_json, stdout_reserved

if TYPE_CHECKING:
    from lekbench.problems.base import Instance

Name = Annotated[str | None, typer.Option(help="The name to give the instance.")]
Output = Annotated[
    Path | None,
    typer.Option(
        "--output", "-o", help="Write it to this file, such as a .json, and not to your library."
    ),
]


class _OnePerProblem(Group):
    """Its commands are made when they are asked for, so that other commands start quickly."""

    @property
    def commands(self) -> dict[str, Any]:
        from lekbench.problems.registry import all_problems

        return {it.name: _command(it.name, it.generate) for it in all_problems() if it.generate}

    @commands.setter
    def commands(self, _: object) -> None:
        pass


app = App(cls=_OnePerProblem)


def _load(files: list[Path] | None) -> None:
    from lekbench.plugins import load_plugins

    with stdout_reserved():
        load_plugins(files or ())


@app.callback()
def _options(
    plugin: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="FILE",
            callback=_load,
            is_eager=True,
            help="A Python file with your own problem.",
        ),
    ] = None,
) -> None:
    """Generate an instance from a seed."""


def _as_flag(parameter: inspect.Parameter) -> inspect.Parameter:
    kind, text = parameter.annotation, None
    if get_origin(kind) is Annotated:
        kind, text, *_ = get_args(kind)
    if kind is parameter.empty:
        kind = int if parameter.default is parameter.empty else type(parameter.default)
    # A flag that is on by default keeps its --no- form.
    names = [] if parameter.default is True else [f"--{parameter.name.replace('_', '-')}"]
    return parameter.replace(annotation=Annotated[kind, typer.Option(*names, help=text)])


def _command(name: str, generate: Callable[..., "Instance"]) -> Any:
    own = inspect.signature(generate, eval_str=True).parameters
    _, *common = inspect.signature(_keep).parameters.values()
    flags = [it.replace(kind=it.KEYWORD_ONLY) for it in (*map(_as_flag, own.values()), *common)]

    def command(**given: Any) -> None:
        _keep(generate(**{key: given.pop(key) for key in own}), **given)

    command.__signature__ = inspect.Signature(flags)  # type: ignore[attr-defined]
    single = App(add_completion=False)
    single.command(name, help=(inspect.getdoc(generate) or "").partition("\n")[0])(command)
    return typer.main.get_command(single)


def _keep(
    instance: "Instance",
    name: Name = None,
    output: Output = None,
    data_dir: DataDir = None,
    as_json: JsonFlag = False,
) -> None:
    from lekbench.instances.formats import write_instance
    from lekbench.instances.importing import warn_if_name_is_hidden
    from lekbench.instances.library import Library, summary_of
    from lekbench.support.models import check_name

    if name is not None:
        instance = replace(instance, name=check_name(name))
    if output:
        write_instance(output, instance)
    else:
        Library(data_dir).add(instance)
        warn_if_name_is_hidden(instance)
    if as_json:
        print_json(summary_of(instance).model_dump() | {"path": output})
    else:
        print(f"wrote {output}" if output else f"added {instance.name} to your library")
