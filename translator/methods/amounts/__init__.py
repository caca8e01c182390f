"""Numbers with their signs, currencies and units: finding them, reading them and writing them."""
