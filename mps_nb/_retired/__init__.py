"""Released names that the package itself no longer uses, kept for programs that import them.

Only the table in `mps_nb._moved` leads here.
"""
