"""`--help` in plain words, where typer would show Python's types. The manual has the same text."""

import inspect
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import typer
from typer.core import TyperCommand, TyperGroup

Function = TypeVar("Function", bound=Callable[..., Any])

_WIDEST_FLAG = 26


def _placeholder(parameter: Any) -> str:
    kind = parameter.type_descriptor
    if parameter.metavar:
        return str(parameter.metavar)
    if parameter.param_type_name == "option":
        if kind.choices:
            return "|".join(str(getattr(choice, "value", choice)) for choice in kind.choices)
        if kind.annotation is int:
            return "N"
        if kind.is_path:
            return "FILE"
    return str(parameter.name).upper()


def _as_typed(parameter: Any) -> str:
    if parameter.param_type_name == "argument":
        word = _placeholder(parameter) + "..." * (parameter.nargs == -1)
        return word if parameter.required else f"[{word}]"
    names = ", ".join([*sorted(parameter.opts, key=len), *parameter.secondary_opts])
    return names if parameter.is_flag else f"{names} {_placeholder(parameter)}"


def _meaning(parameter: Any) -> str:
    sentences = [parameter.help or ""]
    if parameter.min is not None:
        upper = "" if parameter.max is None else f" to {parameter.max}"
        sentences.append(f"{'From' if upper else 'At least'} {parameter.min}{upper}.")
    if parameter.default is not None and not isinstance(parameter.default, bool):
        sentences.append(f"Default: {getattr(parameter.default, 'value', parameter.default)}.")
    if parameter.param_type_name == "option":
        sentences += ["May be repeated." * parameter.multiple, "Required." * parameter.required]
    return " ".join(filter(None, sentences))


def parameter_rows(parameters: list[Any]) -> list[tuple[str, str]]:
    """Each argument and option as it is typed, with its meaning."""
    return [(_as_typed(each), _meaning(each)) for each in parameters if not each.hidden]


def paragraphs(command: Any) -> list[str]:
    return [" ".join(part.split()) for part in inspect.cleandoc(command.help or "").split("\n\n")]


def panels(group: Any) -> dict[str, dict[str, Any]]:
    """A group's commands by name, under their headings."""
    found: dict[str, dict[str, Any]] = {}
    for name, command in group.commands.items():
        heading = command.rich_help_panel
        found.setdefault(heading if isinstance(heading, str) else "Commands", {})[name] = command
    return found


def usage_words(command: Any) -> Iterator[str]:
    yield "[OPTIONS]"
    yield from (_as_typed(each) for each in command.params if each.param_type_name == "argument")
    if isinstance(command, TyperGroup):
        yield "COMMAND ..."


class _PlainHelp:
    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return list(usage_words(self))

    def format_help(self: Any, ctx: Any, formatter: Any) -> None:
        self.format_usage(ctx, formatter)
        with formatter.indentation():
            for paragraph in paragraphs(self):
                formatter.write_paragraph()
                formatter.write_text(paragraph)
        sections = {
            heading: [(name, paragraphs(command)[0]) for name, command in commands.items()]
            for heading, commands in (panels(self) if isinstance(self, TyperGroup) else {}).items()
        }
        for kind in ("argument", "option"):
            own = [each for each in self.get_params(ctx) if each.param_type_name == kind]
            sections[f"{kind.title()}s"] = parameter_rows(own)
        for heading, rows in sections.items():
            if rows:
                with formatter.section(heading):
                    formatter.write_dl(rows, col_max=_WIDEST_FLAG)


class Command(_PlainHelp, TyperCommand):
    pass


class Group(_PlainHelp, TyperGroup):
    pass


class App(typer.Typer):
    """A typer application whose commands all have this help."""

    def __init__(self, cls: type[Group] = Group, **settings: Any) -> None:
        super().__init__(cls=cls, no_args_is_help=True, rich_markup_mode=None, **settings)

    def command(self, name: str | None = None, **settings: Any) -> Callable[[Function], Function]:
        return super().command(name, cls=Command, **settings)
