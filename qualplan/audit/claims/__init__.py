"""The one deliberate second implementation: a document's claims, checked one by one without the planner's code."""
