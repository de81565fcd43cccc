"""Who may stand for whom: clauses, families and the block index."""
