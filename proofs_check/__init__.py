"""Every statement of the paper as a check that can fail.

These are exhaustive checks up to a size, not proofs. They use permgen as a user would, except
where a statement is about the generator's own data structure or its running time.
"""

from proofs_check import statements

__all__ = ["statements"]
