"""Start-up, the main window and its menus: the only place that knows every feature."""
