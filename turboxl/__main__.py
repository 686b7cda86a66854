"""Where the command `turboxl` starts."""

import os

from turboxl import _interrupts


def main() -> None:
    with _interrupts.ending_the_program():
        # The matrices are small, and threads would only fight the other processes for the cores.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        from turboxl import _cli

        _cli.main()


if __name__ == "__main__":
    main()
