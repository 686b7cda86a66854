"""What a template's report makes of the functions' warnings."""

from turboxl._engine.outcome import Calculation
from turboxl._errors import Coded
from turboxl._reports.messages import Messages
from turboxl._xlsx.book import Book

STUBBY = "Blade!B{} and 9 more: BLADE_FREQ: The blade is stubby, by roughly {} %."
STEP = 'Working!F3: DISC_STRESS: The profile has a step. Use DISC_PEAK_STRESS with theory "solid".'


def messages(is_template=True, values=()):
    return Messages(Calculation(Book(["Working"]), dict(values), {}, {}, set()), [], is_template)


def listed(*warnings, is_template=True):
    return [own.words for own in messages(is_template).listed([], [], warnings)]


def test_a_warning_is_said_once_and_keeps_every_figure():
    assert listed(STUBBY.format(7, 4), STUBBY.format(8, 4), STUBBY.format(9, 27)) == [
        "The blade is stubby, by roughly 4 %. (Elsewhere with, for instance, 27.)"
    ]


def test_advice_that_needs_a_formula_goes_but_never_the_finding():
    pull = "Disc!A1: DISC_STRESS: rim_stress is 3 Pa. Check the drawing. Give it as rim_stress."
    assert listed(STEP, pull) == [
        "The profile has a step.",
        "rim stress is 3 Pa. Check the drawing.",
    ]


def test_a_users_own_workbook_keeps_cells_and_functions():
    assert listed(STEP, STEP, is_template=False) == [STEP, STEP]


def test_a_doubt_gets_its_words_from_a_warning_or_from_the_templates_steps():
    steps = [("The fit: its codes", "a b"), ("The fit: its remark", "It is loose.")]
    steps.append(("The doubt c, in words", "It slopes."))
    values = {
        (0, row, c): own
        for row, step in enumerate(steps, 1)
        for c, own in zip((1, 6), step, strict=True)
    }
    words = [messages(values=values).of_code(code, [Coded.of("a", STEP)]) for code in "abcd"]
    assert words == ["The profile has a step.", "It is loose.", "It slopes.", ""]


def test_a_sentence_that_begins_with_an_inputs_name_is_said_once_too():
    first, second = "The root was centred.", "profile ends early."
    assert listed(f"{first} {second}", second, first) == [f"{first} {second}"]
