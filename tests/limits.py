"""A doubt or a refusal, tried on each side of its limit."""

import pytest

import turboxl


def limit(words, function, quiet, loud, **shared):
    """A case for `on_each_side`. `quiet` and `loud` are the arguments that differ."""
    return pytest.param(words, function, shared | quiet, shared | loud, id=f"{function}-{words}")


def on_each_side(words, function, quiet, loud, refused=False):
    """The check has those words on one side only. A refusal gives no number, and a doubt does."""
    call = getattr(turboxl, function.lower())
    assert words not in turboxl.check(function, **quiet)
    call(**quiet)
    assert words in turboxl.check(function, **loud)
    if refused:
        with pytest.raises((turboxl.InputError, turboxl.NoAnswer)) as caught:
            call(**loud)
        assert words in str(caught.value)
    else:
        with pytest.warns(turboxl.ModelWarning) as said:
            call(**loud)
        assert any(words in str(warning.message) for warning in said)


def doubts(*cases):
    """A test of these cases."""

    @pytest.mark.parametrize(("words", "function", "quiet", "loud"), cases)
    def test(words, function, quiet, loud):
        on_each_side(words, function, quiet, loud)

    return test


def refusals(*cases):
    @pytest.mark.parametrize(("words", "function", "quiet", "loud"), cases)
    def test(words, function, quiet, loud):
        on_each_side(words, function, quiet, loud, refused=True)

    return test
