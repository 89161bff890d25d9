"""From sheets as people keep them to the plain tables of a roster. `docs/layouts.md` has the whole story.

`arranging` runs these in turn, and each imports only those before it:

    grammar        what one cell can say
    mapping        which cells are which table, and what each row and column means; as records, and as text
    recognising    proposes a mapping, and changes nothing
    reading        turns each block of a mapping into records
    joining        makes the records agree on people, days and zones, and into one plain table of each kind
    leftovers, ledger, corrections
"""
