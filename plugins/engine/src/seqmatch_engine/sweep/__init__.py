"""Lower bounds by counting. They need only the spans, so they suit any size and need no kernel."""
