"""One module per command, loaded only when it runs. Its docstring is its help."""
