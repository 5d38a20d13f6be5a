"""Who issues the reports. What is left empty shows in them as missing."""

import re
from typing import ClassVar

from pydantic import field_validator

from pipelines.settings import Section


class Company(Section):
    key: ClassVar[str] = "company"
    name: str = ""
    name_en: str = ""
    credit_code: str = ""
    manufacturing_licence: str = ""
    trademark: str = ""
    address: str = ""
    address_en: str = ""
    contact: str = ""
    phone: str = ""
    fax: str = ""
    email: str = ""
    prepared_by: str = ""
    reviewed_by: str = ""
    # The company's id in PACT records.
    urn: str = ""

    @field_validator("*", mode="before")
    @classmethod
    def _text(cls, value: object) -> str:
        if not isinstance(value, str):
            raise ValueError("expected text in quotation marks | 应为加引号的文本")
        return value.strip()

    @field_validator("urn")
    @classmethod
    def _is_urn(cls, urn: str) -> str:
        if urn and not re.fullmatch(r"urn:[A-Za-z0-9][A-Za-z0-9.-]*:[!-~]+", urn):
            example = "urn:pact:example.com:company-id:1"
            raise ValueError(f"expected a URN such as {example} | 应为 URN，如 {example}")
        return urn
