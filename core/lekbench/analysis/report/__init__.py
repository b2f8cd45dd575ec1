"""The HTML report, and the markup that the dashboard shares with it."""
