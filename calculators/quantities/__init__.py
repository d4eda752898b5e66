"""Typed text to SI, and SI to displayed text. The only package that knows pint."""
