"""Spreadsheet programs that can call the functions, and how to set each up."""
