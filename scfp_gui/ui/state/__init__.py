"""What the window shows, with no widgets: the document, the selection, the run and its cursor."""
