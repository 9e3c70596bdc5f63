"""Turns frames that the browser drew into an MP4 or a GIF, with the ffmpeg that pip installed."""

import io
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import imageio_ffmpeg
from PIL import Image

from qde.jobs.work import Ask, Progress, Work, here


class Format(NamedTuple):
    width: int
    height: int
    rate: int
    most_seconds: int
    # The frames' own format. A GIF's palette would turn JPEG noise into flicker.
    frames: str


FORMATS = {"mp4": Format(1920, 1080, 30, 120, "jpeg"), "gif": Format(960, 540, 15, 30, "png")}

MOST_BYTES = 150_000_000
# A GIF's frames wait on disk, since its palette needs them all.
_MOST_SPOOLED_BYTES = 1_000_000_000
_LONGEST_SECONDS = 100

# What slide programs play: 4:2:0, limited range, BT.709. Without B-frames, pieces join by copying.
_H264 = (
    "-vf scale=in_range=pc:out_range=tv:in_color_matrix=bt601:out_color_matrix=bt709,format=yuv420p"
    " -c:v libx264 -preset veryfast -crf 18 -bf 0"
    " -color_range tv -colorspace bt709 -color_primaries bt709 -color_trc bt709 -f h264"
)


class Film:
    """Takes frames in batches. No process outlives a call, and its folder goes when it does."""

    def __init__(self, kind: str) -> None:
        if kind not in FORMATS:
            raise ValueError(f"a film is one of {', '.join(FORMATS)}")
        self.kind, self.format = kind, FORMATS[kind]
        self.frame_count = 0
        self._folder = tempfile.TemporaryDirectory(prefix="qde-film-")
        self._spool = Path(self._folder.name) / "spool"

    def add(self, frames: Sequence[bytes], ask: Ask = here) -> None:
        if self.frame_count + len(frames) > self.format.rate * self.format.most_seconds:
            raise ValueError(f"a {self.kind.upper()} may last {self.format.most_seconds} seconds")
        for frame in frames:
            self._check(frame)
        data = b"".join(frames)
        if self.kind == "mp4":
            # Encoding as frames come keeps the progress bar honest.
            source = f"-f image2pipe -c:v mjpeg -framerate {self.format.rate} -i -"
            data = self._ffmpeg(ask, f"{source} {_H264} -", data)
        with self._spool.open("ab") as spool:
            spool.write(data)
            self._check_size(
                spool.tell(), MOST_BYTES if self.kind == "mp4" else _MOST_SPOOLED_BYTES
            )
        self.frame_count += len(frames)

    def finish(self, ask: Ask = here) -> bytes:
        rate = self.format.rate
        with self._folder:
            if self.kind == "mp4":
                self._ffmpeg(
                    ask, f"-f h264 -r {rate} -i spool -c copy -movflags +faststart film.mp4"
                )
            else:
                source = f"-f image2pipe -c:v png -framerate {rate} -i spool"
                self._ffmpeg(ask, f"{source} -vf palettegen=max_colors=160 palette.png")
                use = "paletteuse=dither=none:diff_mode=rectangle"
                self._ffmpeg(ask, f"{source} -i palette.png -lavfi {use} film.gif")
            film = Path(self._folder.name) / f"film.{self.kind}"
            self._check_size(film.stat().st_size, MOST_BYTES)
            return film.read_bytes()

    def _check_size(self, size: int, most: int) -> None:
        if size > most:
            raise ValueError(f"this film passes {most // 10**6:,} MB; make it shorter")

    def _check(self, frame: bytes) -> None:
        try:
            size = Image.open(io.BytesIO(frame), formats=[self.format.frames.upper()]).size
        except (OSError, Image.DecompressionBombError):
            size = None
        if size != (self.format.width, self.format.height):
            raise ValueError(f"a frame is not a {self.format.width}×{self.format.height} picture")

    def _ffmpeg(self, ask: Ask, arguments: str, data: bytes = b"") -> bytes:
        work = Work(None, _ffmpeg, (arguments, data, self._folder.name), "Encoding", is_long=True)
        encoded: bytes = ask([work])[0]
        return encoded


def _ffmpeg(arguments: str, data: bytes, folder: str, progress: Progress) -> bytes:
    try:
        command = [imageio_ffmpeg.get_ffmpeg_exe(), "-v", "error", *arguments.split()]
    except RuntimeError:
        raise ValueError("imageio-ffmpeg has no ffmpeg for this machine") from None
    try:
        done = subprocess.run(
            command, input=data, capture_output=True, cwd=folder, timeout=_LONGEST_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise ValueError(f"ffmpeg did not finish in {_LONGEST_SECONDS} seconds") from None
    if done.returncode:
        raise ValueError(f"ffmpeg failed: {done.stderr.decode(errors='replace')[-300:]}")
    return done.stdout
