"""Keeping the old names of arguments."""

import warnings
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])


def renamed_arguments(**new_names: str) -> Callable[[Function], Function]:
    """Let a function take the keywords of an earlier release, with a warning. Give them as `old="new"`."""

    def decorate(function: Function) -> Function:
        @wraps(function)
        def call(*arguments: Any, **keywords: Any) -> Any:
            if not keywords:
                return function(*arguments)
            for old in new_names.keys() & keywords.keys():
                message = f"{function.__module__}.{function.__qualname__}({old}=) is now {new_names[old]}="
                warnings.warn(message, DeprecationWarning, stacklevel=2)
                keywords[new_names[old]] = keywords.pop(old)
            return function(*arguments, **keywords)

        vars(call)["renamed_arguments"] = new_names
        return cast(Function, call)

    return decorate
