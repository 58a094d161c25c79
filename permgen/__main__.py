"""`python -m permgen`."""

import sys

from permgen.cli import main

if __name__ == "__main__":
    sys.exit(main())
