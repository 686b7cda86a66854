"""The ZIP package of a workbook: opened within limits, and written back part by part."""

import io
import posixpath
import shutil
import zipfile
import zlib
from typing import Any
from urllib.parse import unquote

from lxml import etree

from turboxl import _files
from turboxl._errors import InputError

MOST_BYTES, MOST_PARTS = 512 * 2**20, 20_000
#: zlib's level 4 takes 70 % longer, for a stage that is 7 % smaller.
_COMPRESSION = 2
_SAVE_AS = "Save it as .xlsx or .xlsm first."
_ZLIB_WITHOUT_MEMORY = "Error -4 "
_OLE = b"\xd0\xcf\x11\xe0"


def is_package(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", _OLE))


class Package:
    """`parts` holds each part's bytes in the file's order. `label` names the file in messages."""

    def __init__(self, parts: dict[str, bytes], label: str) -> None:
        self.parts, self.label = parts, label
        self._spellings = {_normal(name): name for name in parts}

    def spelled(self, part: str) -> str:
        """The name under which the ZIP holds a part: some have backslashes or other capitals."""
        return part if part in self.parts else self._spellings.get(_normal(part), part)

    @classmethod
    def open(cls, path: _files.PathLike) -> "Package":
        return cls.unpack(_files.read(path, MOST_BYTES), str(path))

    @classmethod
    def unpack(cls, data: bytes, label: str) -> "Package":
        if data.startswith(_OLE):
            if "EncryptedPackage".encode("utf-16-le") in data:
                raise InputError(f"{label} is encrypted. Save a copy without the password.")
            raise InputError(f"{label} is in the old .xls format. {_SAVE_AS}")
        if not data.startswith(b"PK"):
            raise InputError(f"{label} is {'not a workbook' if data else 'empty'}. {_SAVE_AS}")
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                members = archive.infolist()
                # zipfile unpacks no more than the size that a member declares.
                if len(members) > MOST_PARTS or sum(m.file_size for m in members) > MOST_BYTES:
                    raise InputError(
                        f"{label} unpacks past the limit of {MOST_BYTES // 2**20} MB or "
                        f"{MOST_PARTS:,} parts."
                    )
                parts = {member.filename: _unpacked(archive, member) for member in members}
        except InputError:
            raise
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError) as why:
            if str(why).startswith(_ZLIB_WITHOUT_MEMORY):
                raise MemoryError from None
            raise InputError(f"{label} is cut off or damaged. Copy or save it again.") from None
        if parts.get("mimetype", b"").startswith(b"application/vnd.oasis"):
            raise InputError(f"{label} is an OpenDocument (.ods) file. {_SAVE_AS}")
        if "xl/workbook.bin" in parts:
            raise InputError(f"{label} is a binary (.xlsb) workbook. {_SAVE_AS}")
        for name, content in parts.items():
            if name.lower().endswith((".xml", ".rels")) and b"<!DOCTYPE" in content[:8192].replace(
                b"\0", b""
            ):
                raise _has_entities(label, name)
        return cls(parts, label)

    def copy(self) -> "Package":
        return Package(dict(self.parts), self.label)

    def xml(self, part: str) -> Any:
        if (part := self.spelled(part)) not in self.parts:
            raise InputError(f"{self.label} is damaged or no workbook: it has no {part}.")
        return self.parsed(self.parts[part], part)

    def parsed(self, content: bytes, part: str) -> Any:
        """All or some of a part."""
        parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
        try:
            root = etree.fromstring(content, parser)
        except etree.XMLSyntaxError as error:
            # Without memory, libxml2 may not even be able to word its error.
            codes = {error.code, *(entry.type for entry in parser.error_log)}
            if etree.ErrorTypes.ERR_NO_MEMORY in codes or (content and not error.msg):
                raise MemoryError from None
            raise InputError(f"{self.label} is damaged: {part}: {error.msg}.") from None
        if root.getroottree().docinfo.doctype:
            raise _has_entities(self.label, part)
        return root

    def store(self, part: str, root: Any, comment: str | None = None) -> None:
        """`comment` replaces those before the root element."""
        before = [note.text for note in root.itersiblings(etree.Comment, preceding=True)]
        comments = "".join(
            f"<!--{text}-->" for text in (before if comment is None else [comment]) if text
        )
        head = f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{comments}'
        self.parts[self.spelled(part)] = head.encode() + etree.tostring(root, encoding="UTF-8")

    def relations(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the target part of each relation, by its id."""
        if self.spelled(_relations_part(part)) not in self.parts:
            return {}
        found = {}
        for relation in self.xml(_relations_part(part)).iter("{*}Relationship"):
            stated = unquote(relation.get("Target", "")).replace("\\", "/")
            target = posixpath.join("/", posixpath.dirname(part), stated)
            kind = relation.get("Type", "").rpartition("/")[2]
            found[relation.get("Id")] = kind, posixpath.normpath(target).lstrip("/")
        return found

    def related(self, part: str, kind: str) -> list[str]:
        return [target for own, target in self.relations(part).values() if own == kind]

    @property
    def workbook(self) -> str:
        return next(iter(self.related("", "officeDocument")), "xl/workbook.xml")

    def remove(self, part: str) -> None:
        """Take out a part of the workbook, with all that announces it."""
        ids = [id for id, (_, target) in self.relations(self.workbook).items() if target == part]
        for listing, attribute, values in (
            (_relations_part(self.workbook), "Id", ids),
            ("[Content_Types].xml", "PartName", [f"/{part}", f"/{_relations_part(part)}"]),
        ):
            root = self.xml(listing)
            gone = set(map(_normal, values))
            root[:] = [entry for entry in root if _normal(entry.get(attribute, "")) not in gone]
            self.store(listing, root)
        for name in (part, _relations_part(part)):
            self.parts.pop(self.spelled(name), None)

    def pack(self) -> bytes:
        stream = io.BytesIO()
        with zipfile.ZipFile(stream, "w") as archive:
            for name, content in self.parts.items():
                archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, _COMPRESSION)
        return stream.getvalue()


def _unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    """Piece by piece, as `archive.read` needs twice the part's size."""
    with archive.open(member) as source:
        shutil.copyfileobj(source, content := io.BytesIO())
    return content.getvalue()


def relation_id(element: Any) -> str:
    return next((value for name, value in element.items() if name.endswith("}id")), "")


def _normal(name: str) -> str:
    return unquote(name).replace("\\", "/").lstrip("/").casefold()


def _relations_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _has_entities(label: str, part: str) -> InputError:
    return InputError(f"{label} declares XML entities in {part}, which no workbook needs.")
