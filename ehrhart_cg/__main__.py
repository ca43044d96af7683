"""``python -m ehrhart_cg`` is the command ``ehrhart-cg``."""

import sys

from ehrhart_cg.cli import main

if __name__ == "__main__":
    sys.exit(main())
