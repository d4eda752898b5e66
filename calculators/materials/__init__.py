"""The presets as people see and edit them: the public list, and the admin."""
