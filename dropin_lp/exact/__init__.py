"""Answers in rational arithmetic."""
