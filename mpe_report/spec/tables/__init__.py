"""Antenna lists and power tables, from CSV and xlsx files as they are saved.

The stages are cells/, layout/, headers/ and values/, and none imports a later one. Each marks in the ledger
what it used, and values/audit.py names every cell that is left.
"""
