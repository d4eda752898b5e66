"""How much heat an installation loses, and how warm its surface is."""
