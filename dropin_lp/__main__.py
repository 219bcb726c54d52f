"""``python -m dropin_lp`` is the command ``dropin-lp``."""

import sys

from dropin_lp.cli import main

if __name__ == "__main__":
    sys.exit(main())
