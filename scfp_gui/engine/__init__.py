"""Resources as arrays, the ledger of loads, the compiled search and the event loop."""
