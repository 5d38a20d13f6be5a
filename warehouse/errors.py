"""The error that users see as a message, never as a traceback."""


class BoilerprintError(Exception):
    """Something the user can put right. Carries its message in both languages."""

    exit_code = 1

    def __init__(self, en: str, zh: str) -> None:
        super().__init__(en)
        self.en = en
        self.zh = zh


class UsageError(BoilerprintError):
    exit_code = 2
