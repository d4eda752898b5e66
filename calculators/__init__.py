"""The calculators, their shared solver and the presets they draw on."""
