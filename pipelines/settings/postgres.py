"""The copy of the release in PostgreSQL. Its address is a secret, so it comes from the environment."""

from typing import ClassVar

from pydantic import Field

from pipelines.settings import Section


class Postgres(Section):
    key: ClassVar[str] = "postgres"
    after_refresh: bool = False
    schema_name: str = Field(default="boilerprint", min_length=1, max_length=63)
    leave_out: list[str] = Field(default=["ledger", "transport"])
