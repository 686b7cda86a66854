"""What a verdict rests on, in words for page one."""

import re
from collections.abc import Iterator, Sequence

from turboxl._named.checks import checks_of, never_checked, text_of
from turboxl._named.convention import PLAIN_NUMBERS
from turboxl._named.results import Results
from turboxl._reports.contents import Contents
from turboxl._reports.entries import MARK, label
from turboxl._reports.messages import Message, Messages

#: So many inputs are listed by their labels. More are listed by their names, which are shorter.
_FEW = 5
#: In letters, of all the remarks that page one takes.
_SHORT = 450


def basis(
    found: Results, contents: Contents, messages: Messages, listed: Sequence[Message]
) -> Iterator[Message]:
    """`listed` are the errors and warnings that follow page one. Short ones stand on it too."""
    yield from (told := list(_told(found, contents, messages, listed)))
    said = " ".join(own.words for own in told) + text_of(found.get("stopped_by"))
    others = [own for own in listed if own.subject != "Error" and _first_words(own) not in said]
    # A warning that no check's remark has taken up is about a table or a picture.
    remarks = [own for own in others if own.subject != "Warning"]
    if len(remarks) <= _FEW and sum(len(own.words) for own in remarks) <= _SHORT:
        yield from remarks
        others = [own for own in others if own not in remarks]
    if others:
        are = "remark or warning follows" if len(others) == 1 else "remarks and warnings follow"
        yield Message("Remarks", f"{len(others)} further {are} this page.")


def _first_words(message: Message) -> str:
    """Without the other figures that it came with."""
    return re.sub(r" \(Elsewhere with[^)]*\)", "", message.words)


def _told(
    found: Results, contents: Contents, messages: Messages, listed: Sequence[Message]
) -> Iterator[Message]:
    scope = contents.scope
    errors = [own.words for own in listed if own.subject == "Error"]
    if errors:
        more = f" All {len(errors)} follow this page." * (len(errors) > 1)
        yield Message("Errors", errors[0] + more)
    for code in filter(None, scope.get("open_doubts", "").split(", ")):
        code, more, _ = code.partition(" and more")
        words = messages.of_code(code, found.warnings) or "See the remarks that follow this page."
        yield Message("Open doubt", f"{words} [{code}]")
        if more:
            yield Message("Open doubt", "There are more. See the remarks that follow this page.")
    if "accepted_doubts" in scope:
        yield from _accepted(scope["accepted_doubts"], found, messages)
    if words := never_checked(scope.get("not_checked", ""), checks_of(found)):
        yield Message("Not checked", words)
    for item in contents.materials:
        if (words := text_of(found[item.name])) != PLAIN_NUMBERS:
            yield Message(label(item), words)
    if "from_example" in scope:
        yield Message("Still the example's", _examples(contents) or scope["from_example"])


def _accepted(said: str, found: Results, messages: Messages) -> Iterator[Message]:
    """`said` has each code with its reason, and semicolons between them."""
    entries: list[list[str]] = []
    for piece in said.split("; "):
        code, colon, reason = piece.partition(": ")
        words = messages.of_code(code, found.warnings) if colon else ""
        if words or not entries:
            entries.append([f"{words} [{code}]\nReason: {reason}" if words else piece])
        else:  # A reason may have semicolons of its own.
            entries[-1].append(piece)
    return (Message("Accepted doubt", "; ".join(pieces)) for pieces in entries)


def _examples(contents: Contents) -> str:
    items = [*contents.from_example, *contents.in_part]
    names = [
        "part of " * (item in contents.in_part)
        + (f"“{label(item)}”" if len(items) <= _FEW else item.name.replace("_", " "))
        for item in items
    ]
    count = "One input" if len(items) == 1 else f"{len(items)} inputs"
    return f"{count}, marked{MARK} in this report: {', '.join(names)}." if items else ""
