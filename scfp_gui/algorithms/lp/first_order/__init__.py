"""Column generation for large LPs, with a first-order method in place of the simplex.

With lifetimes the LP has a row for each resource and epoch, and each column covers a run of epochs. The
simplex must write that dense matrix out. Here it is only ever multiplied by, with running sums.
"""
