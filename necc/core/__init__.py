"""What every layer uses: checks of arguments, limits, and counted work."""
