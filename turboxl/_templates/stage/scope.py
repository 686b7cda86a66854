"""What the stage's checks leave out, given the inputs that are there."""

from turboxl._templates.builder.formula import Formula, Term, fn, joined
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.stage.bands import Bands
from turboxl._templates.stage.fatigue import Fatigue
from turboxl._templates.stage.gas import Gas
from turboxl._templates.stage.materials import Materials

_NEVER = (
    "starts and stops; flutter; shrouds that only touch, and lacing wires; orders above twice the "
    "nozzles' that are not listed; torsion of the shaft."
)


def left_out(
    gas: Gas, fatigue: Fatigue, materials: Materials, bands: Bands, hooks: InputTable
) -> Term:
    """A sentence."""
    is_judged = fatigue.needs.is_asked
    while_this_holds: dict[str, Formula] = {
        "bending by the gas": fn.NOT(gas.is_given),
        "mistuning": fatigue.amplification.equals(""),
        "the notch at the blade's root": fn.AND(is_judged, fatigue.notch.equals("")),
        "fatigue of all but the airfoils": is_judged,
        "overspeed while hot": fn.AND(materials.has_cases, materials.trip.equals("")),
        "the band's own stress and its rivets": bands.table.is_filled,
        "the root's fillets, its creep and the moment of a leaning blade": hooks.is_filled,
    }
    parts = [fn.IF(holds, f"{words}; ", "") for words, holds in while_this_holds.items()]
    listed = hooks.template.working.table("What else is left out", {"words": parts})["words"]
    return joined("Left out: ", *listed, _NEVER)
