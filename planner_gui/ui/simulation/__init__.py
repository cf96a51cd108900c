"""Internal. The simulation's page, form, charts and background job."""
