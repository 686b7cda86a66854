"""The add-in's one VBA module: `bridge.bas`, and around it what is derived from the catalogue.

See docs/guide/excel.md, "How the add-in works".
"""

import re
import textwrap
import zlib
from collections.abc import Iterator
from importlib import resources

from turboxl._functions import CHECK, is_vectorised
from turboxl._functions.catalogue import CATALOGUE
from turboxl._hosts.excel.convert import ERRORS
from turboxl._hosts.excel.launch import Launch

MODULE = "TurboXLFunctions"
#: The function wizard refuses a longer description.
_HELP_LENGTH = 255
#: VBA takes 1,023 characters in a line, and 24 continuations of it.
_LINE_LENGTH = 600

#: Those of VBA's that are also names of arguments.
_KEYWORDS = ("width",)

_DECLARATIONS = """\
Option Explicit

#If Win64 Then
{wide}
#Else
{narrow}
#End If
Private Declare PtrSafe Function TxLoadLibrary Lib "kernel32" Alias "LoadLibraryW" _
    (ByVal txPath As LongPtr) As LongPtr
Private Declare PtrSafe Function TxActiveWindow Lib "user32" Alias "GetActiveWindow" () As LongPtr
Private Declare PtrSafe Function TxFindWindow Lib "user32" Alias "FindWindowExA" _
    (ByVal txParent As LongPtr, ByVal txAfter As LongPtr, ByVal txClass As String, _
    ByVal txTitle As LongPtr) As LongPtr
Private Const TX_CHECK As String = "{check}"\
"""
_DLL = """\
Private Declare PtrSafe Function TxActivate Lib "{dll}" Alias "XLPyDLLActivateAuto" _
    (ByRef txResult As Variant, ByVal txCommandLine As String, ByVal txMode As Long) As Long
Private Const TX_DLL As String = "{dll}"\
"""


def source(launch: Launch) -> str:
    """The module as a .bas file holds it, in ASCII, which every code page reads alike."""
    wide, narrow = (_DLL.format(dll=launch.dll(bits).name) for bits in (64, 32))
    folder = str(launch.dll(64)).removesuffix(launch.dll(64).name)
    code = "\n\n".join(
        [
            _DECLARATIONS.format(wide=wide, narrow=narrow, check=CHECK),
            resources.files(__package__).joinpath("bridge.bas").read_text("ascii").strip(),
            _constant("TxCommand", launch.command),
            _constant("TxDllFolder", folder),
            _error_values(),
            *_help(),
            *(_function(name, [a[0] for a in own]) for name, (_, own) in CATALOGUE.items()),
        ]
    )
    head = f'Attribute VB_Name = "{MODULE}"\n\' Written by turboxl install excel. Build '
    return f"{head}{zlib.crc32(code.encode()):08x}.\n{code}\n".replace("\n", "\r\n")


def build_of(module: str) -> str:
    """What tells one module from another, even after VBA's editor has changed its capitals."""
    found = re.search(r"' Written by turboxl install excel\. Build (\w+)\.", module)
    return found[1] if found else ""


def _text(text: str) -> str:
    """An expression for any text."""
    lines = [""]
    for plain, other in re.findall(r"(?s)([ -~]{1,100})|(.)", text):
        if len(lines[-1]) > _LINE_LENGTH:
            lines.append("")
        units = memoryview(other.encode("utf-16", "surrogatepass")[2:]).cast("H")
        terms = ['"' + plain.replace('"', '""') + '"'] if plain else [f"ChrW({u})" for u in units]
        lines[-1] += "".join(f"{term} & " for term in terms)
    return "_\n        ".join(lines).removesuffix(" & ") or '""'


def _constant(name: str, text: str) -> str:
    return f"Private Function {name}() As String\n    {name} = {_text(text)}\nEnd Function"


def _error_values() -> str:
    # Older versions of Excel know no error beyond #N/A.
    cases = (
        f'        Case "{code}": TxCell = CVErr({n if n <= 2042 else "TX_VALUE_ERROR"})'
        for n, code in ERRORS.items()
    )
    return "\n".join(
        [
            "Private Function TxCell(ByVal txValue As Variant) As Variant",
            "    TxCell = txValue",
            "    If VarType(txValue) <> vbString Then Exit Function",
            "    Select Case txValue",
            *cases,
            "    End Select",
            "End Function",
        ]
    )


def _help() -> Iterator[str]:
    """A procedure for each function, because VBA limits the size of one."""

    def short(words: str) -> str:
        fits = len(words) <= _HELP_LENGTH
        return _text(words if fits else textwrap.shorten(words, _HELP_LENGTH, placeholder=" ..."))

    calls = "".join(f"    TxDescribe{name}\n" for name in CATALOGUE)
    yield f"Private Sub TxDescribeAll()\n{calls}End Sub"
    for name, (summary, arguments) in CATALOGUE.items():
        yield "\n".join(
            [
                f"Private Sub TxDescribe{name}()",
                f"    Dim txArguments(1 To {len(arguments)}) As String",
                *(
                    f"    txArguments({n}) = {short('Optional. ' * optional + words)}"
                    for n, (_, words, optional) in enumerate(arguments, 1)
                ),
                f'    TxDescribe "{name}", {short(summary)}, txArguments',
                "End Sub",
            ]
        )


def parameter(function: str, argument: str) -> str:
    """An argument's name in VBA, which may be neither its function's nor a keyword."""
    return f"{argument}_" if argument in (function.lower(), *_KEYWORDS) else argument


def _function(name: str, arguments: list[str]) -> str:
    """To VBA every argument is optional, so that Python alone says which may be skipped."""
    arguments = [parameter(name, argument) for argument in arguments]
    declared = ", ".join(f"Optional {argument} As Variant" for argument in arguments)
    call = "TxCall" if is_vectorised(name) else "TxSlowCall"
    return (
        f"Public Function {name}({declared}) As Variant\n"
        f'    {name} = {call}("{name}", Array({", ".join(arguments)}))\nEnd Function'
    )
