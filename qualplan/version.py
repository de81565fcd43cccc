__version__ = "0.1.0"
GENERATOR = f"qualplan {__version__}"
