"""What the `adaptive` engines share."""
