#!/usr/bin/env python
"""The same as the `insulation` command."""

from insulation_site.command import main

if __name__ == "__main__":
    main()
