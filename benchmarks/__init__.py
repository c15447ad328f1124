"""The ratios of docs/performance.md, each taken side by side in one run."""
