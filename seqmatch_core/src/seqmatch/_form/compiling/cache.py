"""numba's cache on disk, made safe: an entry that is stale or damaged is a miss, and is compiled and written anew."""

import contextlib
import hashlib
import pickle
from collections.abc import Callable
from typing import Any

from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.core.serialize import dumps

from seqmatch._form.compiling.fingerprint import fingerprint


class CheckedCache(FunctionCache):  # type: ignore[misc]
    """Raises RuntimeError if no folder for it can be written."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        stamp = (self._impl.locator.get_source_stamp(), fingerprint(function.__module__))
        self._cache_file = _CheckedFiles(self.cache_path, self._impl.filename_base, stamp)

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # unpickling a damaged file can raise anything
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with contextlib.suppress(OSError):  # with a full disk, the next process compiles again
            super().save_overload(sig, data)


class _CheckedFiles(IndexDataCacheFile):  # type: ignore[misc]
    """numba writes the index before the code, and checks neither. So the code carries its own key and checksum."""

    def save(self, key: Any, data: Any) -> None:
        payload = dumps((self._source_stamp, key, data))
        super().save(key, (hashlib.sha256(payload).digest(), payload))

    def load(self, key: Any) -> Any:
        if (stored := super().load(key)) is None:
            return None
        checksum, payload = stored
        if hashlib.sha256(payload).digest() != checksum:
            return None
        stamp, stored_key, data = pickle.loads(payload)
        return data if (stamp, stored_key) == (self._source_stamp, key) else None

    def _load_index(self) -> Any:
        try:
            return dict(super()._load_index())
        except Exception:  # it is damaged, or names a class that an upgrade has removed
            return {}
