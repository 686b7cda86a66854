"""A disc as a solid of revolution. See docs/solid-disc-method.md."""
