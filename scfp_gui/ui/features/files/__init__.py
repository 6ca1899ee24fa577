"""The File menu: scenarios, runs, recent files and the library of networks."""
