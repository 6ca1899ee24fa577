"""The API reference as Markdown. It reads the source, since importing it all would keep the user waiting."""

import ast
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import scfp_gui

Definition = ast.FunctionDef | ast.ClassDef


@cache
def reference_of(module: str) -> str:
    """Describe the functions and classes in a module's `__all__`, or else its own public ones."""
    definitions = (_definition(module, name) for name in _offered_by(module))
    return "\n".join(part for found in definitions if found for part in _described(found, "###"))


def _offered_by(module: str) -> list[str]:
    body = _parsed(module).body
    for node in body:
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__":
            return list(ast.literal_eval(node.value))
    return [node.name for node in body if isinstance(node, Definition) and not node.name.startswith("_")]


def _definition(module: str, name: str) -> Definition | None:
    """Follow a name through the imports of our own modules."""
    for node in ast.walk(_parsed(module)):
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("scfp_gui"):
            if any(alias.name == name for alias in node.names):
                return _definition(node.module or "", name)
        elif isinstance(node, Definition) and node.name == name:
            return node
    return None


def _described(definition: Definition, level: str) -> Iterator[str]:
    summary, _, details = (ast.get_docstring(definition) or "").partition("\n\n")
    yield f"{level} `{definition.name}`\n\n{summary}\n"
    yield f"```\n{_outline(definition)}\n\n{details}".rstrip() + "\n```\n"
    if isinstance(definition, ast.ClassDef):
        for member in definition.body:
            if isinstance(member, ast.FunctionDef) and ast.get_docstring(member) and member.name[0] != "_":
                yield from _described(member, f"{level}#")


def _outline(definition: Definition) -> str:
    if isinstance(definition, ast.FunctionDef):
        result = f" -> {ast.unparse(definition.returns)}" if definition.returns else ""
        return f"{definition.name}({ast.unparse(definition.args)}){result}"
    fields = [
        ast.unparse(field.target) + (f"={ast.unparse(field.value)}" if field.value else "")
        for field in definition.body
        if isinstance(field, ast.AnnAssign) and "ClassVar" not in ast.unparse(field.annotation)
    ]
    return f"class {definition.name}" + (f"({', '.join(fields)})" if fields else "")


@cache
def _parsed(module: str) -> ast.Module:
    place = Path(scfp_gui.__file__).parent.joinpath(*module.split(".")[1:])
    file = place / "__init__.py" if place.is_dir() else place.with_suffix(".py")
    return ast.parse(file.read_text(encoding="utf-8"))
