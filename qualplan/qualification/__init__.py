"""What is owed, and what meets it. Every verdict is reached here."""
