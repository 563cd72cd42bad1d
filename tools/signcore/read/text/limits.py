"""The largest inputs that are read. They keep a wrong or hostile file from filling a shared server's memory."""

MOST_BYTES = 1 << 30
"""After unpacking."""
MOST_LINES = 20_000_000
MOST_LINE_CHARACTERS = 4_000_000
MOST_HEADING_CHARACTERS = 1_000
"""A longer heading is cut, not refused."""
MOST_STACKED_TABLES = 200
MOST_EDGES = 10_000_000
MOST_IMPLIED_EDGES = 200_000
"""Those that a file does not list one by one, as between two boxes of genes."""
MOST_EDGE_ATTRIBUTES = 500
MOST_LEVELS = 200
"""Of nesting: in XML, JSON and YAML, in groups of KGML, and in the brackets of a rule."""
