"""The rules of a worker's day as a graph of states for each shift. This is the one place that turns rules into paths.

`inputs` lays a form out for the builder. `state` says what a state remembers, and `moves` how each rule changes it,
with the help of `sets` and `costs`.
`unrolling` visits all states of a shift, `merging` makes those with the same future one, and `building` runs both.
"""
