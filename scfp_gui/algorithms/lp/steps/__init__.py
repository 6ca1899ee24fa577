"""The LP under `cost`, where instances and sites are paid for in steps."""
