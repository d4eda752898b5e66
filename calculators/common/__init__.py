"""What the calculator apps share: inputs, the one view, figures and exports."""
