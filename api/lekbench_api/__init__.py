"""HTTP routes, the dispatcher and the dashboard."""
