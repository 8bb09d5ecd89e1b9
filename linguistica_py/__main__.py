"""`python -m linguistica_py`."""

from linguistica_py.cli.app import main

if __name__ == "__main__":
    main()
