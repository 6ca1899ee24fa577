"""Defining functions and services."""
