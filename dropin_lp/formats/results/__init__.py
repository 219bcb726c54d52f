"""What a solve leaves: basis files, the report, JSON and CSV."""
