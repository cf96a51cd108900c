"""Internal. What money buys: the curve's points, its table, and the words on budgets and limits."""
