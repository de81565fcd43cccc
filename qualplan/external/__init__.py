"""The customer's copy: a reduced project is written from a list of what may go in, and the documents from that."""
