"""The folder that a study is run into. Every file appears whole or not at all."""

import io
import os
import shutil
import uuid
import zipfile
from pathlib import Path

from qde.study import manifest as manifests
from qde.study.curve_files import read_part
from qde.study.design import Design, differences
from qde.study.manifest import Manifest
from qde.study.tasks import Task

_OUR_NAMES = ("summary.csv", "runs.csv", "curves", "tables", "coco")
_UNFINISHED = ".unfinished-"


class Folder:
    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = Path(path).expanduser().absolute()

    def manifest_for(self, design: Design) -> Manifest:
        """The manifest to go on with. A folder that holds something else is refused."""
        if self.path.exists() and not self.path.is_dir():
            raise ValueError(f"{self.path} is a file, not a folder")
        if not (self.path / manifests.NAME).exists():
            if taken := [name for name in _OUR_NAMES if (self.path / name).exists()]:
                raise ValueError(
                    f"{self.path} holds {taken[0]} but no {manifests.NAME}; choose another folder"
                )
            return manifests.new_manifest(design)
        found = manifests.read_manifest(self.read(manifests.NAME))
        if changed := differences(found.design, design):
            raise ValueError(
                f"{self.path} holds a different study, which differs in {', '.join(changed)}; "
                "choose another folder"
            )
        return found

    def claim(self, manifest: Manifest) -> None:
        if not (self.path / manifests.NAME).exists():
            self.write(manifests.NAME, manifests.write_manifest(manifest))
        # Another study may have taken the folder meanwhile.
        self.manifest_for(manifest.design)

    def holds(self, task: Task) -> bool:
        try:
            read_part(task, self.read(task.file_name))
        except (FileNotFoundError, ValueError):
            return False
        return True

    def read(self, name: str) -> bytes:
        return (self.path / name).read_bytes()

    def write(self, name: str, content: bytes) -> None:
        draft = self._draft_for(name)
        try:
            with draft.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(self.path / name)
        finally:
            draft.unlink(missing_ok=True)

    def unpack(self, name: str, content: bytes) -> None:
        draft = self._draft_for(name)
        try:
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                archive.extractall(draft)
            if not (self.path / name).exists():
                draft.rename(self.path / name)
        finally:
            shutil.rmtree(draft, ignore_errors=True)

    def sweep_up(self) -> None:
        """Remove the drafts that a killed process left."""
        for draft in self.path.glob(f"{_UNFINISHED}*"):
            if draft.is_dir():
                shutil.rmtree(draft, ignore_errors=True)
            else:
                draft.unlink(missing_ok=True)

    def _draft_for(self, name: str) -> Path:
        (self.path / name).parent.mkdir(parents=True, exist_ok=True)
        # At the top, where cocopp does not take half a log for data.
        return self.path / f"{_UNFINISHED}{uuid.uuid4().hex}"
