"""The programs that can hold a session and show its frames."""
