"""Files in and out: bundled data, the table reader, and writes that are whole or absent."""
