"""The `mpe-report` command. Every worker process imports this module, so it imports nothing until called."""

import gc
import sys

_INTERRUPTED = 130


def main() -> None:
    # A run makes many small objects and few cycles, and what is left at its end need not be searched.
    gc.set_threshold(250_000)
    try:
        from .cli.app import run

        sys.exit(run(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    finally:
        gc.freeze()


if __name__ == "__main__":
    main()
