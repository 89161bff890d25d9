"""The opening: prices, a bound, plans and first columns, with no LP at all."""
