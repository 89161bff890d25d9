"""From an instance with contracts to the arrays that the kernels read."""
