"""The name of pages.pxd, as mypy should see it. Nothing here exists at run time."""

from dropin_lp.linalg.native import Address

def advise_huge_pages(block: Address, size: int) -> None: ...
