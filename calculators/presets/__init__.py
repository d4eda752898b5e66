"""Materials, jackets and fuels: edited in the admin, kept as revisions that never change."""
