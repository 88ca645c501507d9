"""Reading the books: the SQL that turns rules and journal items into amounts.

Nothing here checks access rights. The models do, before they build a `Books`.
"""
