"""The commands that time the product. Each also checks the answers that it times."""
