"""Internal. From a problem to an audited plan with a proven gap."""
