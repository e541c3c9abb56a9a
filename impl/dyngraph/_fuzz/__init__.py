"""The state machine that holds our engines to the spec, and campaigns of it."""
