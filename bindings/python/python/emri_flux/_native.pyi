from typing import Literal, TypeAlias

__all__ = ["__version__", "backend", "run"]

__version__: str

_Failure: TypeAlias = tuple[int, Literal["needs_force", "refused", "failed"], str]

def backend() -> str: ...
def run(calls: str, settings: str) -> tuple[list[str | None], _Failure | None]: ...
