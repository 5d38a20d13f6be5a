"""Settings of the whole process. Only the command line makes them: a program that imports us has its own."""

import atexit
import ctypes
import gc
import os
import sys

_ENVIRONMENT = {
    # NumPy's other threads would mostly spin, on cores that DuckDB needs.
    "OPENBLAS_NUM_THREADS": "1",
    # DuckDB, Polars and Arrow would hand freed memory back at once, and fetch it again page by page for the next batch.
    "DUCKDB_JE_MALLOC_CONF": "dirty_decay_ms:10000",
    "_RJEM_MALLOC_CONF": "dirty_decay_ms:2000",
    "MIMALLOC_PURGE_DELAY": "2000",
}
# The same for glibc, from which Python and NumPy take their memory: M_TRIM_THRESHOLD, and M_MMAP_THRESHOLD at its most.
_MALLOPT_BYTES = {-1: 128 << 20, -3: 32 << 20}


def spare_the_processor() -> None:
    """Call it before those libraries are imported."""
    # Imports make a million objects that all live on, and would be searched for cycles again and again, and at the end.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    # A thread that comes back from DuckDB would wait 5 ms for one that is importing, hundreds of times.
    sys.setswitchinterval(0.001)
    for name, value in _ENVIRONMENT.items():
        os.environ.setdefault(name, value)
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        for option, size_bytes in _MALLOPT_BYTES.items():
            mallopt(option, size_bytes)
