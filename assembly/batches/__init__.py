"""A long report, assembled a batch of third parties at a time.

That bounds the memory, lets the work span several transactions, and lets a corrected contact cost only its own batch.
"""
