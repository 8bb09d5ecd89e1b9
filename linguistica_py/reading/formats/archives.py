"""Opening a ZIP archive, within limits. Nothing is unpacked to disk under its own name."""

import lzma
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO

from linguistica_py.errors import InputError
from linguistica_py.reading import opening

# Text packs to a third of its size and XML to a thirtieth. A small archive may pack as tightly as it likes.
MAX_RATIO = 200
FREE_BYTES = 200_000_000
MAX_MEMBERS = 1_000_000
# A workbook in an archive in an archive is three deep.
MAX_NESTING = 4

_FAULTS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, ValueError, OverflowError)


@dataclass
class Allowance:
    """What an outermost archive may yet unpack to, with all the archives inside it."""

    name: str
    size: int
    members: int = MAX_MEMBERS

    @classmethod
    def of(cls, name: str, packed: int) -> "Allowance":
        return cls(name, max(FREE_BYTES, MAX_RATIO * packed))

    def take(self, size: int, members: int = 0) -> None:
        self.size, self.members = self.size - size, self.members - members
        if self.size < 0 or self.members < 0:
            limit = f"{MAX_MEMBERS:,} files" if self.members < 0 else f"{MAX_RATIO} times its size"
            raise InputError(
                f"{self.name} unpacks to more than {limit}. If you trust it, unpack it yourself."
            )

    def spend(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        """For a compressed member, whose size is not known before it is read."""
        for chunk in chunks:
            self.take(len(chunk))
            yield chunk


class Archive:
    """The members of a document that is a ZIP archive."""

    def __init__(self, name: str, file: IO[bytes], allowance: Allowance, depth: int) -> None:
        self.name, self.allowance = name, allowance
        if depth >= MAX_NESTING:
            raise InputError(
                f"{self.name} lies more than {MAX_NESTING} archives deep. Unpack the outer ones."
            )
        try:
            self.zip = zipfile.ZipFile(file)
        except (*_FAULTS, NotImplementedError) as error:
            raise self._damaged(error) from None
        self.members = {
            info.filename.replace("\\", "/"): info for info in self.zip.infolist() if info.file_size
        }
        self.allowance.take(sum(info.file_size for info in self.members.values()), len(self.members))
        self.kind = (
            next(self.read("mimetype"))[:100].decode("latin-1").strip() if "mimetype" in self.members else ""
        )

    def has(self, pattern: str) -> bool:
        """Whether a member's name, or the type that the archive declares, matches."""
        return any(map(re.compile(pattern).fullmatch, [self.kind, *self.members]))

    def read(self, member: str) -> Iterator[bytes]:
        """A member's bytes, which never exceed the size that the archive gives for it."""
        if member not in self.members:
            raise self._damaged(f"it lacks {member}")
        try:
            with self.zip.open(self.members[member]) as stream:
                while chunk := stream.read(opening.CHUNK):
                    yield chunk
        except _FAULTS as error:
            raise self._damaged(error) from None
        except (RuntimeError, NotImplementedError):
            raise InputError(
                f"{self.name} has a password, or is packed in a way that Python cannot read. Unpack it first."
            ) from None

    def _damaged(self, reason: object) -> InputError:
        return InputError(
            f"{self.name} is a damaged or incomplete archive ({reason}). Fetch or save it again."
        )
