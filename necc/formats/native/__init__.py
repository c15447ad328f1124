"""necc's own files and links: projects, talks, homework and hand-ins."""
