"""Work off the GUI thread: worker threads, compiling, and shutting down."""
