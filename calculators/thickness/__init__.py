"""How much insulation to buy, by any combination of criteria."""
