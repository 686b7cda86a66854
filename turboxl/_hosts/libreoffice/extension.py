"""The .oxt file, made from the functions' definitions."""

import io
import json
import re
import sys
import zipfile
from importlib import resources
from urllib.parse import parse_qsl, urlencode
from xml.sax.saxutils import escape

from turboxl._functions import INQUIRIES
from turboxl._functions.catalogue import CATALOGUE
from turboxl._hosts.finding import stamp
from turboxl._version import __version__

IDENTIFIER = "org.turboxl.extension"
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_MEDIA = {
    "types.idl": "uno-typelibrary;type=RDB",
    "turboxl.components": "uno-components",
    "CalcAddIns.xcu": "configuration-data",
    "Jobs.xcu": "configuration-data",
}
# Declared, not registered by running it: its interface is unknown until the extension is in place.
_COMPONENTS = f"""{_XML}<components xmlns="http://openoffice.org/2010/uno-components">
<component loader="com.sun.star.loader.Python" uri="turboxl_component.py">
<implementation name="org.turboxl.Functions">
<service name="org.turboxl.Functions"/><service name="com.sun.star.sheet.AddIn"/></implementation>
<implementation name="org.turboxl.Bind"><service name="org.turboxl.Bind"/></implementation>
</component></components>"""


def _node(name: str, *content: str, how: str = "replace") -> str:
    operation = f' oor:op="{how}"' if how else ""
    return f'<node oor:name="{name}"{operation}>{"".join(content)}</node>'


def _text(name: str, value: str, language: str = ' xml:lang="en-US"') -> str:
    return f'<prop oor:name="{name}"><value{language}>{escape(value)}</value></prop>'


def _configuration(name: str, *content: str) -> str:
    return (
        f'{_XML}<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" '
        f'oor:name="{name}" oor:package="org.openoffice.Office">'
        f"{''.join(content)}</oor:component-data>"
    )


def _types() -> str:
    """LibreOffice reads this text as it is, so no SDK is needed. An `any` may be left out."""
    methods = (
        f"  {'string' if name in INQUIRIES else 'sequence< sequence< any > >'} "
        f"{name}({', '.join(f'[in] any p{n}' for n in range(len(arguments)))});\n"
        for name, (_, arguments) in CATALOGUE.items()
    )
    return (
        "module org { module turboxl {\ninterface XFunctions : com::sun::star::uno::XInterface {\n"
        f"{''.join(methods)}}};\n}}; }};\n"
    )


def _wizard() -> str:
    functions = [
        _node(
            name,
            _text("DisplayName", name),
            _text("Description", summary),
            _text("Category", "Add-In", ""),
            _text("CompatibilityName", name),
            _node(
                "Parameters",
                *(
                    _node(f"p{n}", _text("DisplayName", argument), _text("Description", words))
                    for n, (argument, words, _) in enumerate(arguments)
                ),
                how="",
            ),
        )
        for name, (summary, arguments) in CATALOGUE.items()
    ]
    service = _node("org.turboxl.Functions", _node("AddInFunctions", *functions, how=""))
    return _configuration("CalcAddIns", _node("AddInInfo", service, how=""))


def _jobs() -> str:
    job = _node("TurboXLBind", _text("Service", "org.turboxl.Bind", ""))
    event = _node("OnLoadFinished", _node("JobList", _node("TurboXLBind"), how=""), how="fuse")
    return _configuration("Jobs", _node("Jobs", job, how=""), _node("Events", event, how=""))


def build() -> bytes:
    entries = "".join(
        f'<manifest:file-entry manifest:full-path="{path}" '
        f'manifest:media-type="application/vnd.sun.star.{media}"/>'
        for path, media in _MEDIA.items()
    )
    own = resources.files(__package__)
    parts = {
        "META-INF/manifest.xml": f'{_XML}<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">'
        f"{entries}</manifest:manifest>",
        "description.xml": f'{_XML}<description xmlns="http://openoffice.org/extensions/description/2006">'
        f'<identifier value="{IDENTIFIER}"/><version value="{__version__}"/>'
        '<display-name><name lang="en">TurboXL</name></display-name>'
        '<extension-description xmlns:xlink="http://www.w3.org/1999/xlink">'
        '<src xlink:href="about.txt" lang="en"/></extension-description></description>',
        "types.idl": _types(),
        "CalcAddIns.xcu": _wizard(),
        "Jobs.xcu": _jobs(),
        "turboxl_component.py": (own / "component.py").read_text("utf-8"),
        "pythonpath/turboxl_pipe.py": (own / "pipe.py").read_text("utf-8"),
        "pythonpath/turboxl.json": json.dumps(
            {"python": sys.executable, "functions": [*CATALOGUE], "inquiries": [*INQUIRIES]}
        ),
        "turboxl.components": _COMPONENTS,
        "about.txt": f"Turbomachinery mechanics as cell functions ({urlencode(stamp(), safe='/')})",
    }
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


def stamp_in(listing: str) -> dict[str, str]:
    """The stamp in the description, which is all that unopkg tells of an extension's contents."""
    match = re.search(r"cell functions \((\S+)\)", listing)
    return dict(parse_qsl(match[1])) if match else {}
