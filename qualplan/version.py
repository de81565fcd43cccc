__version__ = "0.2.0"
GENERATOR = f"qualplan {__version__}"
