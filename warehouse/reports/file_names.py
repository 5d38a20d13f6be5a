"""File names made from users' text."""

import hashlib
import json
import re
import unicodedata

_LONGEST_PART_BYTES = 48
_WINDOWS_DEVICE = re.compile(r"(CON|PRN|AUX|NUL|COM\d|LPT\d)(\.|$)", re.IGNORECASE)


def _tidy(text: str) -> str:
    kept = re.sub(r"(?:[^\w.-]|_|\.{2,})+", "-", unicodedata.normalize("NFKC", text))
    return kept.encode()[:_LONGEST_PART_BYTES].decode(errors="ignore").strip(".-") or "x"


def safe_file_name(*parts: object) -> str:
    """Up to three parts joined by `_`, as a name that Windows, macOS and Linux all take. Add the extension yourself.

    Different parts give different names, even where the file system ignores case: a name that had to be
    changed, or has a small letter, ends in a digest of the original.
    """
    texts = [str(part) for part in parts]
    tidied = [_tidy(text) for text in texts]
    name = "_".join(tidied)
    if _WINDOWS_DEVICE.match(name):
        name = f"x-{name}"
    elif tidied == texts and name == name.casefold().upper():
        return name
    return f"{name}~{hashlib.sha256(json.dumps(texts).encode()).hexdigest()[:10]}"
