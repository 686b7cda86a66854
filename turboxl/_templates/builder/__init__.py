"""What templates are made of. See docs/templates.md, "Writing a template"."""
