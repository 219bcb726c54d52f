"""The search on several threads, with a result that does not depend on their timing."""
