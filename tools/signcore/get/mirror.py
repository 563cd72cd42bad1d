"""With SIGNCORE_MIRROR, https://HOST/PATH is read from MIRROR/HOST/PATH, and from nowhere else."""

import os
import re
import shutil
from pathlib import Path
from typing import BinaryIO

from signcore.get.checks import require_size
from signcore.get.faults import Fault, Missing


def mirror() -> str:
    return os.environ.get("SIGNCORE_MIRROR", "")


def is_folder() -> bool:
    return bool(mirror()) and not mirror().lower().startswith(("http://", "https://"))


def located(address: str) -> str:
    """The URL or the path from which an address is read."""
    if not mirror():
        return address
    return f"{mirror().removeprefix('file://').rstrip('/')}/{address.removeprefix('https://')}"


def shown(address: str) -> str:
    """For messages, which must not give away a mirror's password."""
    return f"{address} (mirror: {re.sub('://[^/]*@', '://', located(address))})" if mirror() else address


def copy_from_folder(address: str, target: BinaryIO) -> None:
    """A query is part of the file's name, as wget saves it, or else left off."""
    names = located(address), located(address.replace("/?", "/index.html?")), located(address.partition("?")[0])
    path = next(filter(os.path.isfile, names), None)
    if path is None:
        if not os.path.isdir(mirror().removeprefix("file://")):
            raise Fault("SIGNCORE_MIRROR is neither a folder nor an http(s) address")
        raise Missing("there is no such file")
    if not os.access(path, os.R_OK):
        raise Fault("the mirror's file may not be read")
    require_size(os.path.getsize(path))
    with open(path, "rb") as stream:
        shutil.copyfileobj(stream, target)


def folder_listing(address: str) -> str:
    """The names in a folder, and its index page if that was mirrored too."""
    folder = Path(located(address))
    page = folder / "index.html"
    return "\n".join([*os.listdir(folder), page.read_text(errors="replace") if page.is_file() else ""])
