"""Pictures of epochal's runs."""
