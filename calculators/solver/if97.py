"""seuif97's numbers for the properties of water and steam. It works in MPa, °C and kJ."""

PRESSURE, TEMP, DENSITY, VOLUME, ENTHALPY, CP, VISCOSITY, K = 0, 1, 2, 3, 4, 8, 24, 26
