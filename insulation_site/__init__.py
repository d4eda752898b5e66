"""The site around the calculators: settings, routes, and the `insulation` command."""
