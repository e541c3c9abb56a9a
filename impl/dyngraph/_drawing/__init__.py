"""Pictures of the state at the end of a trace."""
