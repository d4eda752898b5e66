"""What insulation saves, and whether it pays."""
