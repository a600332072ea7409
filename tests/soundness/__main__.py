import sys

from soundness.runner import main

if __name__ == "__main__":
    sys.exit(main())
