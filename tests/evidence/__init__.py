"""Know, or ask: what the witnesses tell, the questions that are left, and their answers."""
