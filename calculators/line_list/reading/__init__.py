"""From the bytes of a file to cells, and from its header to what each column means."""
