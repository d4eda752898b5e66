"""A whole plant from a spreadsheet."""
