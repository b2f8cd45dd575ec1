"""What the flow shop and the job shop share."""
