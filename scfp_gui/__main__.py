"""`python -m scfp_gui` is the `scfp` command."""

from scfp_gui.cli import main

if __name__ == "__main__":
    main()
