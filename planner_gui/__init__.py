"""Depot Planner: orders that keep an aircraft fleet supplied."""
