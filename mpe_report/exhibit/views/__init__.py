"""What each section of the exhibit says. A view decides, and its template prints."""

from dataclasses import dataclass
from typing import TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(eq_default=False)
def view(cls: type[T]) -> type[T]:
    """A dataclass with nothing but `__init__`. Making the other methods is a twentieth of a cold build."""
    return dataclass(eq=False, repr=False, match_args=False)(cls)
