"""The elements, meshes, convergence and caches that all models share."""
