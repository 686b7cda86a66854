"""Where the command `turboxl` starts."""

import gc
import sys

from turboxl import _interrupts, _shortages, _threads


def main() -> None:
    with _interrupts.ending_the_program():
        _threads.limit()
        gc.set_threshold(0)  # All that is loaded stays. The command line sets its own threshold.
        try:
            from turboxl import _cli

            _cli.main()
        except Exception as error:
            if not _shortages.is_out_of_memory(error):
                raise
            sys.unraisablehook = lambda _: None
        else:
            return
        # Only here is the memory free again that the error's traceback held.
        print(f"Error: {_shortages.OUT_OF_MEMORY}", file=sys.stderr)
        sys.exit(2)


if __name__ == "__main__":
    main()
