"""Why an answer is what it is: ranging, conflicts and the least violation."""
