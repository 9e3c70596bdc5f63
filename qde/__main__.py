import sys

from qde.cli import main

if __name__ == "__main__":
    sys.exit(main())
