"""Writing networks, decisions and loads for other tools."""
