"""Describing declared parameters, and offering them as options."""

import inspect
from collections.abc import Callable
from typing import Annotated, Any

import typer

from scfp_gui.model.parameters import Parameter, Parameters

_VALUE_NAMES = {"int": "N", "float": "NUMBER", "text": "TEXT", "bool": "true|false"}


def value_name(parameter: Parameter) -> str:
    """Return what stands for a parameter's value in the help."""
    return "|".join(parameter.choices) or _VALUE_NAMES[parameter.kind]


def explain(parameter: Parameter) -> str:
    """Return a parameter's help, with its default."""
    text = parameter.description or f"{parameter.title}."
    if parameter.default is None or parameter.default is False:
        return text
    unset = '; "none" unsets it' if parameter.optional else ""
    return f"{text} [default: {parameter.default}{unset}]"


def with_options(
    kind: type[Parameters], leave_out: tuple[str, ...] = ()
) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Turn a command's `**values` into an option for each parameter. `kind` itself checks the typed text."""

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        *own, _ = inspect.signature(command).parameters.values()
        arguments = [*own, *(_option(p) for p in kind.describe() if p.name not in leave_out)]
        command.__signature__ = inspect.Signature(arguments)  # type: ignore[attr-defined]
        command.__annotations__ = {argument.name: argument.annotation for argument in arguments}
        return command

    return decorate


def _option(parameter: Parameter) -> inspect.Parameter:
    flag = "--" + parameter.name.replace("_", "-")
    text = explain(parameter)
    annotation: Any
    if parameter.kind == "bool":
        annotation = Annotated[bool, typer.Option(flag, help=text, show_default=False)]
    else:
        option = typer.Option(flag, help=text, metavar=value_name(parameter), show_default=False)
        annotation = Annotated[str | None, option]
    return inspect.Parameter(
        parameter.name, inspect.Parameter.KEYWORD_ONLY, default=parameter.default, annotation=annotation
    )
