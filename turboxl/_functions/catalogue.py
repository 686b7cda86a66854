"""What a host is told about the functions. This loads all of them."""

from turboxl._functions import FUNCTIONS, INQUIRIES

#: Every name that a cell can call, with its help and each argument's name, help and optionality.
CATALOGUE = {
    name: (
        f.summary,
        [(a.name, f"{a.help} ({a.rule()})".removesuffix(" ()"), a.optional) for a in f.arguments],
    )
    for name, f in FUNCTIONS.items()
}
#: That many arguments keep their released names. Excel allows 255 characters for all of them.
_LONG_NAMES = 15
_ABOUT_A_CALL = [("function_name", 'The function to check, such as "STODOLA_FREQ"', False)] + [
    (f"{'argument' if n <= _LONG_NAMES else 'a'}_{n}", f"That function's argument {n}", True)
    for n in range(1, 1 + max(len(f.arguments) for f in FUNCTIONS.values()))
]
CATALOGUE |= {name: (inquiry.summary, _ABOUT_A_CALL) for name, inquiry in INQUIRIES.items()}
