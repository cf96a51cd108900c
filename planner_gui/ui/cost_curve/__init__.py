"""Internal. What money buys: the curve's page, its background job, and the spending limit."""
