"""What every layer needs: entry points, paths, and the bases of the pydantic models."""
