"""Steady heat flow through insulation, on NumPy arrays.

Units are SI with temperatures in °C. Every number of a case may be an array, and the arrays
broadcast: a page is a batch of one, a chart or a line list a larger one. Loss is positive outwards.
"""
