"""qualplan"""
