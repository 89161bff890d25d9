"""The compiled inner loops for rosters with rules. Only such a roster imports them."""
