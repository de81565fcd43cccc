"""The arithmetic behind `qualplan calc`. Each answer carries its working."""
