"""The `calclib` command."""

import io
import os
import signal
import sys
from collections.abc import Sequence

from calclib.files.style import flagged
from calclib.runs.cli import commands
from calclib.runs.cli.arguments import parser
from calclib.sheet.errors import InputError, SheetError

_COMMANDS = {
    "list": commands.list_devices,
    "params": commands.params,
    "new": commands.new,
    "run": commands.run,
    "batch": commands.batch,
    "audit": commands.audit,
    "diff": commands.diff,
}


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and give its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A console's code page may lack σ or °.
            stream.reconfigure(errors="backslashreplace")
    grammar = parser()
    options, others = grammar.parse_known_args(arguments)
    if others and options.command != "lab":
        grammar.error(f"unrecognized arguments: {' '.join(others)}. Put a value with a space in quotes.")
    # A polite kill then tidies up as Ctrl-C does.
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with flagged(options):
            status = commands.lab(options, others) if options.command == "lab" else _COMMANDS[options.command](options)
        sys.stdout.flush()
    except BrokenPipeError:  # The reader, such as `head`, has seen enough. Python would complain again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (InputError, SheetError, OSError) as error:
        print(f"calclib: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("calclib: interrupted", file=sys.stderr)
        return 130
    finally:
        signal.signal(signal.SIGTERM, previous)
    return status


if __name__ == "__main__":
    sys.exit(main())
