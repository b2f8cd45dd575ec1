"""Each release is pinned here, through its public interface alone."""
