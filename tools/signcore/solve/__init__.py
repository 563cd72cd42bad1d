"""Everything that talks to clingo, and the search over clause groups."""
