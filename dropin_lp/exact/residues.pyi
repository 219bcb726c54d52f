"""The names of residues.pxd, as mypy should see them. Nothing here exists at run time."""

from dropin_lp.linalg.native import Doubles, Ints

class Modulus:
    prime: int
    inverse: float

class Division:
    quotient: int
    remainder: int

def modulus_of(prime: int) -> Modulus: ...
def divided(number: int, modulus: Modulus) -> Division: ...
def residue(number: int, modulus: Modulus) -> int: ...
def whole(value: float) -> int: ...
def sparse_dot(
    index: Ints, value: Doubles, first: int, last: int, vector: Ints, modulus: Modulus
) -> Division: ...
def reciprocal(number: int, modulus: Modulus) -> int: ...
