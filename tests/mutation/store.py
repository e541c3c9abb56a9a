"""Results kept between runs, as JSON files in one folder."""

import json
from pathlib import Path


class Store:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        folder.mkdir(exist_ok=True)

    def load(self, name: str) -> dict:
        path = self._path(name)
        return json.loads(path.read_text("utf-8")) if path.exists() else {}

    def save(self, name: str, content: dict) -> None:
        draft = self._path(name).with_suffix(".draft")
        draft.write_text(json.dumps(content), "utf-8")
        draft.replace(self._path(name))

    def _path(self, name: str) -> Path:
        return self._folder / f"{name.replace('/', '.')}.json"
