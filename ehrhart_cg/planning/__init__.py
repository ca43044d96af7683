"""How the quickest of several methods is found: their rates, their race, and the clock."""
