"""The benchmark report: measure, then describe in sections, then write as Markdown and HTML."""
